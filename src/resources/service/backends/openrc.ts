import { isExecutable } from "../../../system/fs/files.ts";
import { execOrThrow } from "../../../system/process/exec.ts";
import type { Exit, System } from "../../../system/system.ts";
import { type Driver, isUnknownVerb, missingService, runScript } from "./driver.ts";

const RUNLEVELS = "/etc/runlevels";
/** `status` exits with these for started, starting, and inactive (waiting for something such as a cable). */
const RUNNING_CODES = [0, 8, 16];
/** `status` exits with these for crashed, and for abandoned by its supervisor. */
const CRASHED_CODES = [32, 64];

export function openrc(system: System, booted: boolean): Driver {
  const rcService = (...args: string[]): Promise<Exit> => runScript(system, ["rc-service", ...args]);
  return {
    noun: "an OpenRC service",
    async find(name) {
      if (!isExecutable(system, `/etc/init.d/${name}`)) return missingService(name);
      const levels = system.list(RUNLEVELS).filter((level) => system.stat(`${RUNLEVELS}/${level}/${name}`));
      const code = booted ? (await system.query(["rc-service", name, "status"])).code : -1;
      const [running, crashed] = [RUNNING_CODES.includes(code), CRASHED_CODES.includes(code)];
      return { name, exists: true, enabled: levels.length > 0, levels, running, crashed };
    },
    enable: ({ name }, levels = ["default"]) =>
      execOrThrow(system, "run", ["rc-update", "add", name, ...levels]),
    disable: ({ name, levels = [] }) => execOrThrow(system, "run", ["rc-update", "del", name, ...levels]),
    async control({ name, running }, action) {
      // OpenRC may have a dead daemon on record as started. It would then ignore a start, and may refuse a stop.
      if (!running && system.stat(`/run/openrc/started/${name}`)) {
        const stop = await rcService("--nodeps", name, "stop");
        if (!stop.ok) await rcService(name, "zap");
      }
      const exit = await rcService(name, action);
      return action === "reload" && isUnknownVerb(exit) ? await rcService(name, "restart") : exit;
    },
  };
}
