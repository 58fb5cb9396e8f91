import { Failure } from "../../errors.ts";
import { isExecutable } from "../../system/files.ts";
import { must } from "../../system/process.ts";
import type { System } from "../../system/system.ts";
import { type Driver, isUnknownVerb, missing, runScript } from "./driver.ts";
import type { Service } from "./manager.ts";

const DIRS = ["/etc/rc.d", "/usr/local/etc/rc.d"];

interface Script extends Service {
  /** The variable that enables it, which need not have its name. Without one it runs at every boot. */
  rcvar?: string;
  /** Its name in rc.conf.d. */
  label?: string;
}

/** FreeBSD's rc.d. The plain verbs do nothing for a service that is not enabled, and succeed: hence "one". */
export function rcD(system: System): Driver<Script> {
  function set({ name, rcvar, label = name }: Script, value: string): Promise<unknown> {
    if (!rcvar) throw new Failure(`cannot disable ${name}: its script has no rcvar`);
    // With -s, a setting in rc.conf.d is changed where it stands, since it would win over rc.conf.
    return must(system, "run", ["sysrc", "-s", label, `${rcvar}=${value}`]);
  }
  return {
    noun: "an rc.d script's",
    async find(name) {
      if (!DIRS.some((dir) => isExecutable(system, `${dir}/${name}`))) return missing(name);
      const { stdout } = await system.query(["service", name, "rcvar"]);
      const [, rcvar, value = "yes"] = /^(\w+)="(.*)"$/m.exec(stdout) ?? [];
      const status = await system.query(["service", name, "onestatus"]);
      return {
        name,
        exists: true,
        enabled: /^(yes|true|on|1)$/i.test(value),
        running: status.ok,
        opaque: isUnknownVerb(status),
        rcvar,
        label: /^# (\w+)/.exec(stdout)?.[1],
      };
    },
    enable: (script) => set(script, "YES"),
    disable: (script) => set(script, "NO"),
    async control({ name }, action) {
      const exit = await runScript(system, ["service", name, `one${action}`]);
      if (action !== "reload" || !isUnknownVerb(exit)) return exit;
      return await runScript(system, ["service", name, "onerestart"]);
    },
  };
}
