import { isExecutable } from "../../../system/fs/files.ts";
import { execOrThrow } from "../../../system/process/exec.ts";
import type { Exit, System } from "../../../system/system.ts";
import { type Driver, isUnknownVerb, missing, runScript } from "./driver.ts";

const LEVELS = "/etc/runlevels";
/** Exit codes of `status`: started, starting and inactive, which waits for something such as a cable. */
const UP = [0, 8, 16];
/** The same: crashed, and left by its supervisor. */
const CRASHED = [32, 64];

export function openrc(system: System, booted: boolean): Driver {
  const script = (name: string, verb: string): Promise<Exit> => runScript(system, ["rc-service", name, verb]);
  return {
    noun: "an OpenRC service",
    async find(name) {
      if (!isExecutable(system, `/etc/init.d/${name}`)) return missing(name);
      const levels = system.list(LEVELS).filter((level) => system.stat(`${LEVELS}/${level}/${name}`));
      const code = booted ? (await system.query(["rc-service", name, "status"])).code : -1;
      const [running, crashed] = [UP.includes(code), CRASHED.includes(code)];
      return { name, exists: true, enabled: levels.length > 0, levels, running, crashed };
    },
    enable: ({ name }, levels = ["default"]) =>
      execOrThrow(system, "run", ["rc-update", "add", name, ...levels]),
    disable: ({ name, levels = [] }) => execOrThrow(system, "run", ["rc-update", "del", name, ...levels]),
    async control({ name, running }, action) {
      // OpenRC may have a dead daemon on record as started. It would then ignore a start, and may refuse a stop.
      if (!running && system.stat(`/run/openrc/started/${name}`)) {
        const stop = await runScript(system, ["rc-service", "--nodeps", name, "stop"]);
        if (!stop.ok) await script(name, "zap");
      }
      const exit = await script(name, action);
      return action === "reload" && isUnknownVerb(exit) ? await script(name, "restart") : exit;
    },
  };
}
