import { isExecutable } from "../../../system/fs/files.ts";
import { execOrThrow } from "../../../system/process/exec.ts";
import type { System } from "../../../system/system.ts";
import { type Driver, isUnknownVerb, missingService, runScript } from "./driver.ts";

const LEVELS = ["S", "2", "3", "4", "5"];
/** An LSB script exits with this for a verb that it does not have. */
const UNIMPLEMENTED = 3;

/** Drives LSB init scripts, and enables them with Debian's update-rc.d. */
export function sysv(system: System, booted: boolean): Driver {
  /** Whether a runlevel starts (S) or kills (K) it. */
  const hasLink = (name: string, kind: "S" | "K"): boolean =>
    LEVELS.flatMap((level) => system.list(`/etc/rc${level}.d`))
      .some((link) => link[0] === kind && link.slice(3) === name);
  const update = (name: string, verb: string): Promise<string> =>
    execOrThrow(system, "run", ["update-rc.d", name, verb]);
  return {
    noun: "an init script's",
    async find(name) {
      if (!isExecutable(system, `/etc/init.d/${name}`)) return missingService(name);
      const status = booted ? await system.query([`/etc/init.d/${name}`, "status"]) : undefined;
      const statusUnknown = status && isUnknownVerb(status);
      return { name, exists: true, enabled: hasLink(name, "S"), running: !!status?.ok, statusUnknown };
    },
    enable: ({ name }) => update(name, hasLink(name, "K") ? "enable" : "defaults"),
    disable: ({ name }) => update(name, "disable"),
    async control({ name }, action) {
      const exit = await runScript(system, [`/etc/init.d/${name}`, action]);
      if (action !== "reload" || !(exit.code === UNIMPLEMENTED || isUnknownVerb(exit))) return exit;
      return await runScript(system, [`/etc/init.d/${name}`, "restart"]);
    },
  };
}
