import { Failure } from "../../../errors.ts";
import { isExecutable } from "../../../system/fs/files.ts";
import { execOrThrow, orThrow } from "../../../system/process/exec.ts";
import type { Exit, System } from "../../../system/system.ts";
import { type Driver, missingService, runScript } from "./driver.ts";
import type { Service } from "./manager.ts";

const SCRIPT_DIRS = ["/etc/rc.d", "/usr/local/etc/rc.d"];

interface Script extends Service {
  /** This rc.conf variable enables it, and may be named differently. Without one it runs at every boot. */
  rcvar?: string;
}

/** Drives FreeBSD's rc.d. A script such as sendmail's runs each verb for several daemons, and exits as the last did. */
export function rcD(system: System): Driver<Script> {
  function setRcvar({ name, rcvar }: Script, value: string): Promise<unknown> {
    if (!rcvar) throw new Failure(`cannot disable ${name}: its script has no rcvar`);
    // With -s, a setting in rc.conf.d is changed where it stands, since it would win over rc.conf.
    return execOrThrow(system, "run", ["sysrc", "-s", name, `${rcvar}=${value}`]);
  }
  return {
    noun: "an rc.d script's",
    async find(name) {
      if (!SCRIPT_DIRS.some((dir) => isExecutable(system, `${dir}/${name}`))) return missingService(name);
      const argv = ["service", name, "rcvar"];
      const settings = await system.query(argv);
      const [, rcvar, value = "yes"] = /^(\w+)="(.*)"$/m.exec(settings.stdout) ?? [];
      // Without this check, a syntax error in rc.conf would make every service count as enabled.
      if (!rcvar && !showsUsage(settings)) orThrow(argv, settings);
      const enabled = /^(yes|true|on|1)$/i.test(value);
      const status = await system.query(serviceCommand({ name, enabled }, "status"));
      const firstDaemon = /^\S+ is (not running|running as pid)/m.exec(status.stdout)?.[1];
      const running = firstDaemon ? firstDaemon !== "not running" : status.ok;
      return { name, exists: true, enabled, running, statusUnknown: showsUsage(status), rcvar };
    },
    enable: (script) => setRcvar(script, "YES"),
    disable: (script) => setRcvar(script, "NO"),
    async control(script, action) {
      const run = (verb: string): Promise<Exit> => runScript(system, serviceCommand(script, verb));
      const exit = await run(action);
      if (action === "reload") return showsUsage(exit) ? run("restart") : exit;
      // The complaint may be about another of the script's daemons, so core.ts's status check decides.
      const alreadyDone = action !== "restart" && / (already|not) running\?/.test(exit.stdout);
      return alreadyDone ? { ...exit, ok: true } : exit;
    },
  };
}

/**
 * A plain verb does nothing for a service that is not enabled, and succeeds. The prefix "one" overrides that,
 * but is used only where needed, since it also starts those of a script's daemons that are meant to stay off.
 */
function serviceCommand({ name, enabled }: Pick<Service, "name" | "enabled">, verb: string): string[] {
  return ["service", name, enabled ? verb : `one${verb}`];
}

/** Matching "unknown directive" would be wrong: nginx prints that for a bad configuration, and must not restart. */
function showsUsage({ ok, stdout, stderr }: Exit): boolean {
  return !ok && /^usage:.*\bstart\b/im.test(`${stdout}\n${stderr}`);
}
