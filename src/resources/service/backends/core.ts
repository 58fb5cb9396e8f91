import type { RunSoFar } from "../../../engine/backend.ts";
import { Failure } from "../../../errors.ts";
import { untilNextCommand } from "../../../system/process/cache.ts";
import { outputTail, sleep } from "../../../system/process/exec.ts";
import type { System } from "../../../system/system.ts";
import type { Action, Driver } from "./driver.ts";
import type { Expected, Service, ServiceManager } from "./manager.ts";

/** How long a daemon must stay up before its start or reload counts. */
const SETTLE_MS = 500;

/** The rules that hold for every init. `booted` is whether it runs. */
export function serviceManager(
  system: System,
  driver: Driver,
  { booted, run }: { booted: boolean; run: RunSoFar },
): ServiceManager {
  const { noun, names = /^\w[\w.@+-]*$/ } = driver;
  const newSurvey = () => untilNextCommand(system, () => driver.survey?.(run.services()));
  let survey = newSurvey();

  async function find(name: string, expected?: Expected): Promise<Service> {
    if (!names.test(name)) throw new Failure(`"${name}" is not ${noun} name`);
    // Whoever asks for a fresh look may learn what the survey has missed.
    if (!expected) survey = newSurvey();
    const seen = expected && !run.hasChanged() && (await survey())?.get(name);
    if (seen && !seen.crashed && isAs(seen, expected)) return seen;
    const found = await driver.find(name);
    return found.statusUnknown ? { ...found, running: found.enabled } : found;
  }

  async function control(service: Service, action: Action): Promise<void> {
    const { name, statusUnknown: opaque } = service;
    if (!booted) throw new Failure(`cannot ${action} ${name}: no init is running`);
    const since = new Date();
    const logs = usualLogs(name).map((path) => ({ path, stamp: system.stat(path)?.stamp }));
    const exit = await driver.control(service, action);
    if (action !== "stop") await sleep(SETTLE_MS);
    if (exit.ok && (opaque || (await find(name)).running === (action !== "stop"))) return;
    const problem = !exit.ok
      ? `failed to ${action}`
      : action === "stop"
      ? "still runs after its stop"
      : `did not keep running after its ${action}`;
    const output = [await driver.log?.(service, since) || exit.stdout + exit.stderr];
    for (const { path } of logs.filter(({ path, stamp }) => system.stat(path)?.stamp !== stamp)) {
      output.push((await system.query(["tail", "-n", "5", path])).stdout);
    }
    throw new Failure(`service ${name} ${problem}`, outputTail({ stdout: output.join("\n"), stderr: "" }));
  }

  return {
    find,
    async act(name, verb, levels) {
      const service = await find(name);
      if (verb !== "enable" && verb !== "disable") return await control(service, verb);
      await driver[verb](service, levels);
      if ((await find(service.name)).enabled === (verb === "enable")) return;
      throw new Failure(`service ${name} is not ${verb}d, although its init has said so`);
    },
  };
}

function isAs(service: Service, { enabled = service.enabled, running = service.running }: Expected): boolean {
  return service.enabled === enabled && service.running === running;
}

/** Where a daemon's last words may be, if its init does not pass them on. */
function usualLogs(name: string): string[] {
  return [`${name}.log`, `${name}/error.log`, `${name}/current`, `runit/${name}/current`].map((it) =>
    `/var/log/${it}`
  );
}
