import { errorMessage, Failure } from "../../../errors.ts";
import { untilNextCommand } from "../../../system/process/cache.ts";
import { stopIfInterrupted } from "../../../system/process/signals.ts";
import type { System } from "../../../system/system.ts";
import type { Driver, Fetching, Installed } from "./driver.ts";
import { isPresent, type Package, type PackageManager } from "./manager.ts";
import { Locked } from "./program.ts";

/** The rules that hold for every package manager. */
export function packageManager(system: System, driver: Driver): PackageManager {
  const database = untilNextCommand(system, () => driver.read());
  const marks = untilNextCommand(system, () => driver.readAutomatic?.() ?? []);
  const present = async (): Promise<Installed[]> => (await database()).filter(isPresent);
  let refreshed = false;

  async function find(name: string, quick = false): Promise<Package> {
    if (!driver.names.test(name)) throw new Failure(`"${name}" is not ${driver.system} package name`);
    const rows = await database();
    const matches = rows.filter((row) => goesBy(row, name));
    const found = matches.find(isPresent);
    if (found) {
      const automatic = found.automatic ?? (!quick && (await marks()).includes(found.name));
      return { status: found.status, name: found.name, version: found.version, automatic };
    }
    const provider = rows.find(({ status, provides }) => status === "installed" && provides?.includes(name));
    if (!provider) return { status: matches[0]?.status ?? "absent" };
    return { status: "installed", name: provider.name, version: provider.version, provider: provider.name };
  }

  /** Refreshes the index once a run, and again where a source may have been added since. */
  async function rehearse(verb: Fetching, names: string[]): Promise<string[]> {
    if (refreshed || driver.sparesIndex?.(verb)) {
      const going = await driver.rehearse(verb, names).catch(survive);
      if (Array.isArray(going)) return going;
    }
    refreshed = true;
    // One dead source need not stop an install from another.
    const trouble = await driver.refresh().then(() => undefined, survive);
    return await driver.rehearse(verb, names).catch((error) => {
      throw trouble ? new Failure(survive(error), `Before that, ${trouble}`) : error;
    });
  }

  /** Resolves to the packages that it added or changed. */
  async function fetch(verb: Fetching, names: string[]): Promise<string[]> {
    const what = `${verb === "install" ? "installing" : "upgrading"} ${names.join(", ") || "everything"}`;
    const going = await rehearse(verb, names);
    if (going.length > 0) {
      throw new Failure(`${what} would remove ${going.join(", ")}`, "If that should go, remove it first.");
    }
    const before = await present();
    await driver.perform(verb, names);
    const after = await present();
    const known = new Set(before.map(identity));
    const left = new Set(namesOf(after));
    const gone = namesOf(before).filter((name) => !left.has(name));
    // In an upgrade, a package may give way to its successor.
    if (verb === "install" && gone.length > 0) throw new Failure(`${what} has removed ${gone.join(", ")}`);
    return namesOf(after.filter((row) => !known.has(identity(row))));
  }

  async function dependants(names: string[]): Promise<string[]> {
    const rows = await present();
    const isNamed = (found: string): boolean =>
      rows.some((row) => row.name === found && names.some((name) => goesBy(row, name)));
    const others = new Set<string>();
    for (let count = -1; count < others.size;) {
      count = others.size;
      // What needs a package may also be one of Portage's sets.
      const asked = [...names, ...namesOf(rows).filter((name) => others.has(name))];
      for (const found of await driver.dependants(asked)) if (!isNamed(found)) others.add(found);
    }
    return [...others];
  }

  async function orphans(names: string[], candidates: string[]): Promise<string[]> {
    const loose: string[] = [];
    const allowed = await driver.unneeded?.(names);
    for (const name of namesOf(await present()).filter((it) => candidates.includes(it))) {
      if (!names.includes(name) && (allowed?.includes(name) ?? (await find(name)).automatic)) {
        loose.push(name);
      }
    }
    const othersNeed = (list: string[]): Promise<string[]> =>
      list.length > 0 ? dependants([...names, ...list]) : Promise.resolve([]);
    if ((await othersNeed(loose)).length === 0) return loose;
    const free = [];
    for (const name of loose) {
      if ((await othersNeed([name])).every((it) => loose.includes(it))) free.push(name);
    }
    // Two may each be spare, as alternatives are, and yet not both.
    return (await othersNeed(free)).length === 0 ? free : [];
  }

  return {
    find,
    async install(names) {
      const before = namesOf(await present());
      return (await fetch("install", names)).filter((name) => !before.includes(name));
    },
    upgrade: (names) => fetch("upgrade", names),
    markAutomatic: async (names, automatic) => void await driver.mark(names, automatic),
    dependants,
    orphans,
    async remove(names) {
      await driver.remove(names);
      const left = namesOf((await present()).filter((row) => names.some((name) => goesBy(row, name))));
      if (left.length > 0) {
        throw new Failure(`the package manager succeeded, but has kept ${left.join(", ")}`);
      }
    },
    purge: driver.purge,
  };
}

/** The message of an error that a second try may get past. */
function survive(error: unknown): string {
  stopIfInterrupted();
  if (error instanceof Locked) throw error;
  return errorMessage(error);
}

function goesBy(row: Installed, name: string): boolean {
  return row.name === name || !!row.aliases?.includes(name);
}

function namesOf(rows: Installed[]): string[] {
  return [...new Set(rows.map(({ name }) => name))];
}

function identity({ name, status, version, build }: Installed): string {
  return [name, status, version, build].join(" ");
}
