import { Failure } from "../../../errors.ts";
import { isExecutable } from "../../../system/fs/files.ts";
import { execOrThrow, orThrow } from "../../../system/process/exec.ts";
import type { Exit, System } from "../../../system/system.ts";
import { type Driver, missing, runScript } from "./driver.ts";
import type { Service } from "./manager.ts";

const DIRS = ["/etc/rc.d", "/usr/local/etc/rc.d"];

interface Script extends Service {
  /** The variable that enables it, which need not have its name. Without one it runs at every boot. */
  rcvar?: string;
}

/** FreeBSD's rc.d. A script such as sendmail's runs each verb for several daemons, and exits as for the last. */
export function rcD(system: System): Driver<Script> {
  function set({ name, rcvar }: Script, value: string): Promise<unknown> {
    if (!rcvar) throw new Failure(`cannot disable ${name}: its script has no rcvar`);
    // With -s, a setting in rc.conf.d is changed where it stands, since it would win over rc.conf.
    return execOrThrow(system, "run", ["sysrc", "-s", name, `${rcvar}=${value}`]);
  }
  return {
    noun: "an rc.d script's",
    async find(name) {
      if (!DIRS.some((dir) => isExecutable(system, `${dir}/${name}`))) return missing(name);
      const argv = ["service", name, "rcvar"];
      const settings = await system.query(argv);
      const [, rcvar, value = "yes"] = /^(\w+)="(.*)"$/m.exec(settings.stdout) ?? [];
      // Or a syntax error in rc.conf would make every service count as enabled.
      if (!rcvar && !showsUsage(settings)) orThrow(argv, settings);
      const enabled = /^(yes|true|on|1)$/i.test(value);
      const status = await system.query(command({ name, enabled }, "status"));
      const first = /^\S+ is (not running|running as pid)/m.exec(status.stdout)?.[1];
      const running = first ? first !== "not running" : status.ok;
      return { name, exists: true, enabled, running, statusUnknown: showsUsage(status), rcvar };
    },
    enable: (script) => set(script, "YES"),
    disable: (script) => set(script, "NO"),
    async control(script, action) {
      const exit = await runScript(system, command(script, action));
      if (action === "reload") return showsUsage(exit) ? runScript(system, command(script, "restart")) : exit;
      // That may be said of another of its daemons. The status then decides.
      const needless = action !== "restart" && / (already|not) running\?/.test(exit.stdout);
      return needless ? { ...exit, ok: true } : exit;
    },
  };
}

/**
 * A plain verb does nothing for a service that is not enabled, and succeeds. "one" gets past that, but also for
 * those of a script's other daemons that are meant to stay off.
 */
function command({ name, enabled }: Pick<Service, "name" | "enabled">, verb: string): string[] {
  return ["service", name, enabled ? verb : `one${verb}`];
}

/** "unknown directive" would not do: nginx says that of its configuration, which is no reason to restart it. */
function showsUsage({ ok, stdout, stderr }: Exit): boolean {
  return !ok && /^usage:.*\bstart\b/im.test(`${stdout}\n${stderr}`);
}
