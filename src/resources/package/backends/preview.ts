import { isPresent, type Package, type PackageManager } from "./manager.ts";

/** The version of a package that a preview has only pretended to install. */
const PENDING = "pending";

/** Asks the real package manager, but only remembers changes. It cannot know what an install would bring. */
export function previewPackages(real: PackageManager): PackageManager {
  const pretended = new Map<string, Package>();

  async function find(name: string, quick?: boolean): Promise<Package> {
    const found = await real.find(name, quick);
    return pretended.get(name) ?? pretended.get(found.name ?? name) ?? found;
  }

  async function pretend(names: string[], change: (found: Package) => Package): Promise<void> {
    for (const name of names) pretended.set(name, change(await find(name)));
  }

  /** Puts a question about a removal to the real packages, as if those pretended away were gone. */
  async function ask(names: string[], question: (names: string[]) => Promise<string[]>): Promise<string[]> {
    const going = [...names, ...[...pretended].filter(([, it]) => !isPresent(it)).map(([name]) => name)];
    const present = [];
    for (const name of going) if (isPresent(await real.find(name))) present.push(name);
    return present.length > 0 ? await question(present) : [];
  }

  const remove = (names: string[]): Promise<void> => pretend(names, () => ({ status: "absent" }));
  return {
    find,
    install: (names) =>
      pretend(names, () => ({ status: "installed", version: PENDING, automatic: false })).then(() => names),
    markAutomatic: (names, automatic) => pretend(names, (found) => ({ ...found, automatic })),
    dependants: (names) => ask(names, real.dependants),
    orphans: (names, candidates) => ask(names, (going) => real.orphans(going, candidates)),
    remove,
    purge: real.purge && remove,
    upgrade: () => Promise.resolve([]),
  };
}
