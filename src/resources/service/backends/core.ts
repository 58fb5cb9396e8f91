import type { BackendContext } from "../../../engine/backend.ts";
import { Failure } from "../../../errors.ts";
import { untilNextCommand } from "../../../system/process/cache.ts";
import { outputTail, sleep } from "../../../system/process/exec.ts";
import type { Action, Driver } from "./driver.ts";
import type { Expected, Service, ServiceManager } from "./manager.ts";

/** A daemon must stay up this long before its start or reload counts as a success. */
const SETTLE_MS = 500;

/** Adds to a driver what all inits share: checking names and verifying each change. `booted` means the init runs. */
export function serviceManager(context: BackendContext, driver: Driver, booted: boolean): ServiceManager {
  const { system, hasChanged, entries } = context;
  const declared = () =>
    new Set(entries().filter(({ kind }) => kind.startsWith("service-")).map(({ id }) => id));
  const { noun, namePattern = /^\w[\w.@+-]*$/ } = driver;
  const newCache = () => untilNextCommand(system, () => driver.findMany?.([...declared()]));
  let cache = newCache();

  async function find(name: string, expected?: Expected): Promise<Service> {
    if (!namePattern.test(name)) throw new Failure(`"${name}" is not ${noun} name`);
    // A direct query may reveal a change that the cache has missed, so the cache is dropped.
    if (!expected) cache = newCache();
    const cached = expected && !hasChanged() && (await cache())?.get(name);
    if (cached && !cached.crashed && isAsExpected(cached, expected)) return cached;
    const found = await driver.find(name);
    return found.statusUnknown ? { ...found, running: found.enabled } : found;
  }

  async function control(service: Service, action: Action): Promise<void> {
    const { name, statusUnknown } = service;
    if (!booted) throw new Failure(`cannot ${action} ${name}: no init is running`);
    const since = new Date();
    const logs = usualLogPaths(name).map((path) => ({ path, stamp: system.stat(path)?.stamp }));
    const exit = await driver.control(service, action);
    if (action !== "stop") await sleep(SETTLE_MS);
    if (exit.ok && (statusUnknown || (await find(name)).running === (action !== "stop"))) return;
    const problem = !exit.ok
      ? `failed to ${action}`
      : action === "stop"
      ? "still runs after its stop"
      : `did not keep running after its ${action}`;
    const output = [await driver.log?.(service, since) || outputTail(exit)];
    for (const { path } of logs.filter(({ path, stamp }) => system.stat(path)?.stamp !== stamp)) {
      output.push((await system.query(["tail", "-n", "5", path])).stdout);
    }
    throw new Failure(`service ${name} ${problem}`, outputTail({ stdout: output.join("\n"), stderr: "" }));
  }

  return {
    find,
    hitsOwnRun: async (name, verb) =>
      verb !== "enable" && verb !== "disable" && !!await driver.hitsOwnRun?.(name, verb),
    async act(name, verb, levels) {
      const service = await find(name);
      if (verb !== "enable" && verb !== "disable") return await control(service, verb);
      await driver[verb](service, levels);
      if ((await find(service.name)).enabled === (verb === "enable")) return;
      throw new Failure(`service ${name} is not ${verb}d, although its init has said so`);
    },
  };
}

function isAsExpected(service: Service, expected: Expected): boolean {
  const { enabled = service.enabled, running = service.running } = expected;
  return service.enabled === enabled && service.running === running;
}

/** A daemon that fails may have logged the reason in one of these, if its init does not capture its output. */
function usualLogPaths(name: string): string[] {
  const files = [`${name}.log`, `${name}/error.log`, `${name}/current`, `runit/${name}/current`];
  return files.map((file) => `/var/log/${file}`);
}
