import { errorMessage, Failure } from "../../../errors.ts";
import { untilNextCommand } from "../../../system/process/cache.ts";
import { stopIfInterrupted } from "../../../system/process/signals.ts";
import type { System } from "../../../system/system.ts";
import type { Driver, InstallVerb, PackageRow } from "./driver.ts";
import { isPresent, type Package, type PackageManager } from "./manager.ts";
import { LockTimeout } from "./program.ts";

/** Adds to a driver the rules that all package managers share, above all that an install removes nothing. */
export function packageManager(system: System, driver: Driver): PackageManager {
  const database = untilNextCommand(system, () => driver.read());
  const automaticNames = untilNextCommand(system, () => driver.readAutomatic?.() ?? []);
  const present = async (): Promise<PackageRow[]> => (await database()).filter(isPresent);
  let refreshed = false;

  async function find(name: string, quick = false): Promise<Package> {
    if (!driver.namePattern.test(name)) throw new Failure(`"${name}" is not ${driver.noun} package name`);
    const rows = await database();
    const matches = rows.filter((row) => hasName(row, name));
    const found = matches.find(isPresent);
    if (found) {
      const automatic = found.automatic ?? (!quick && (await automaticNames()).includes(found.name));
      return { status: found.status, name: found.name, version: found.version, automatic };
    }
    const provider = rows.find(({ status, provides }) => status === "installed" && provides?.includes(name));
    if (!provider) return { status: matches[0]?.status ?? "absent" };
    return { status: "installed", name: provider.name, version: provider.version, provider: provider.name };
  }

  /** Refreshes the index once a run, and again if a simulation fails, since a repository may have been added. */
  async function simulate(verb: InstallVerb, names: string[]): Promise<string[]> {
    if (refreshed || driver.defersRefresh?.(verb)) {
      const removals = await driver.simulate(verb, names).catch(messageIfRetryable);
      if (Array.isArray(removals)) return removals;
    }
    refreshed = true;
    // One unreachable repository need not stop an install from another.
    const refreshError = await driver.refresh().then(() => undefined, messageIfRetryable);
    return await driver.simulate(verb, names).catch((error) => {
      throw refreshError ? new Failure(messageIfRetryable(error), `Before that, ${refreshError}`) : error;
    });
  }

  /** Resolves to the packages that it added or changed. */
  async function installOrUpgrade(verb: InstallVerb, names: string[]): Promise<string[]> {
    const what = `${verb === "install" ? "installing" : "upgrading"} ${names.join(", ") || "everything"}`;
    const removals = await simulate(verb, names);
    if (removals.length > 0) {
      throw new Failure(`${what} would remove ${removals.join(", ")}`, "If that should go, remove it first.");
    }
    const before = await present();
    await driver.perform(verb, names);
    const after = await present();
    const known = new Set(before.map(fingerprint));
    const remaining = new Set(uniqueNames(after));
    const gone = uniqueNames(before).filter((name) => !remaining.has(name));
    // In an upgrade, a package may give way to its successor.
    if (verb === "install" && gone.length > 0) throw new Failure(`${what} has removed ${gone.join(", ")}`);
    return uniqueNames(after.filter((row) => !known.has(fingerprint(row))));
  }

  async function dependants(names: string[]): Promise<string[]> {
    const rows = await present();
    const isNamed = (found: string): boolean =>
      rows.some((row) => row.name === found && names.some((name) => hasName(row, name)));
    const others = new Set<string>();
    // A driver may list only direct dependants, so it is asked until the set stops growing.
    for (let count = -1; count < others.size;) {
      count = others.size;
      // Only packages are asked about, since a dependant may also be a Portage set such as @system.
      const asked = [...names, ...uniqueNames(rows).filter((name) => others.has(name))];
      for (const found of await driver.dependants(asked)) if (!isNamed(found)) others.add(found);
    }
    return [...others];
  }

  async function orphans(names: string[], candidates: string[]): Promise<string[]> {
    const dependencies: string[] = [];
    const autoremovable = await driver.autoremovable?.(names);
    for (const name of uniqueNames(await present()).filter((it) => candidates.includes(it))) {
      if (names.includes(name)) continue;
      if (autoremovable?.includes(name) ?? (await find(name)).automatic) dependencies.push(name);
    }
    const neededBy = async (list: string[]) => list.length > 0 ? await dependants([...names, ...list]) : [];
    if ((await neededBy(dependencies)).length === 0) return dependencies;
    const unused = [];
    for (const name of dependencies) {
      if ((await neededBy([name])).every((it) => dependencies.includes(it))) unused.push(name);
    }
    // Of two alternatives, either may be removable although one has to stay.
    return (await neededBy(unused)).length === 0 ? unused : [];
  }

  return {
    find,
    async install(names) {
      const before = uniqueNames(await present());
      return (await installOrUpgrade("install", names)).filter((name) => !before.includes(name));
    },
    upgrade: (names) => installOrUpgrade("upgrade", names),
    markAutomatic: async (names, automatic) => void await driver.mark(names, automatic),
    dependants,
    orphans,
    async remove(names) {
      await driver.remove(names);
      const left = uniqueNames((await present()).filter((row) => names.some((name) => hasName(row, name))));
      if (left.length === 0) return;
      throw new Failure(`the package manager succeeded, but has kept ${left.join(", ")}`);
    },
    purge: driver.purge,
  };
}

/** Rethrows an interruption or a lock timeout, since another attempt would not help. */
function messageIfRetryable(error: unknown): string {
  stopIfInterrupted();
  if (error instanceof LockTimeout) throw error;
  return errorMessage(error);
}

function hasName(row: PackageRow, name: string): boolean {
  return row.name === name || !!row.aliases?.includes(name);
}

function uniqueNames(rows: PackageRow[]): string[] {
  return [...new Set(rows.map(({ name }) => name))];
}

function fingerprint({ name, status, version, build }: PackageRow): string {
  return [name, status, version, build].join(" ");
}
