import type { Outcome, Outcomes, ResourceContext, Reversal } from "../../engine/resource.ts";
import { defineResource } from "../../engine/resource.ts";
import { Failure } from "../../errors.ts";
import { isPresent, type Package, type PackageManager } from "./backends/manager.ts";
import { packages } from "./backends/mod.ts";

type PackageWant = {
  installed: boolean;
  /** Whether a revert removes its configuration too. Purge scripts can delete data, so it is opt-in. */
  purge?: true;
  /** Whether it stays even though tend installed it. */
  keep?: true;
};

/** The state leaves out the version, since an upgrade is not drift. */
type PackageState = Omit<Package, "name" | "version">;
type PackageReversal = Reversal<PackageWant, PackageState>;

export const packageResource = defineResource<PackageWant, PackageState>({
  kind: "package",
  isReachable: ({ system }) => system.live,
  batched: true,
  survivesFailure: true,
  prunedLast: true,

  async observe(name, context, { routine }) {
    const { status, automatic, provider } = await packages(context).find(name, routine);
    return { status, automatic, provider };
  },

  compare: (_name, current, want) => isAsDeclared(current, want),

  async apply(changes, context) {
    const pkg = packages(context);
    const unwanted = toIds(changes.filter(({ want }) => !want.installed));
    const wanted = changes.filter(({ want }) => want.installed);
    const missing = toIds(wanted.filter(({ current }) => current.status !== "installed"));
    const unmarked = toIds(wanted.filter(({ current }) => current.automatic));
    if (unwanted.length > 0) await removeAlone(pkg, unwanted);
    const memo = missing.length > 0 ? await pkg.install(missing) : [];
    if (unmarked.length > 0) await pkg.markAutomatic(unmarked, false);
    const named: string[] = [];
    for (const { id, want } of changes) {
      const now = await pkg.find(id);
      named.push(now.name ?? id);
      if (isAsDeclared(now, want)) continue;
      throw new Failure(`the package manager succeeded, but ${id} is ${now.status}`);
    }
    const note = dependencyNote(memo.filter((name) => !named.includes(name)));
    return new Map(missing.map((id, index) => [id, { memo, note: index === 0 ? note : undefined }]));
  },

  async revert(changes, context) {
    const pkg = packages(context);
    // A provider is tend's to remove only if tend installed it.
    const added = changes.filter(({ current, former, memo }) =>
      !isPresent(former) && isPresent(current) && (!current.provider || memo?.includes(current.provider))
    );
    // Removals come first, since a package may be in the way of one that comes back.
    const outcomes = await removeAdded(added, context);
    // Only what tend itself removed comes back.
    const lost = changes.filter(({ current, former, want, written }) =>
      isPresent(former) && !isPresent(current) && (!want.installed || (written && !isPresent(written)))
    );
    if (lost.length > 0) await pkg.install(toIds(lost));
    const present = changes.filter((it) => isPresent(it.current) || lost.includes(it));
    const marked = present.filter(({ former }) => former.automatic);
    if (marked.length > 0) await pkg.markAutomatic(toIds(marked), true);
    return outcomes;
  },

  show: ({ status, automatic }) =>
    isPresent({ status }) ? status + (automatic ? ", as a dependency" : "") : "not installed",

  describe(name, { before, after }) {
    if (!isPresent(after)) return `remove package ${before.provider ?? name}`;
    if (after.status === "broken") return `leave package ${name} half installed`;
    if (before.status !== "installed") return `install package ${after.provider ?? name}`;
    return `mark package ${name} as ${after.automatic ? "a dependency" : "wanted"}`;
  },
});

/** A declared package must not be marked automatic, or a later autoremove would remove it. */
function isAsDeclared(current: PackageState, want: PackageWant): boolean {
  if (want.installed) return current.status === "installed" && !current.automatic;
  return !isPresent(current) || !!current.provider;
}

async function removeAlone(pkg: PackageManager, names: string[]): Promise<void> {
  const dependants = await pkg.dependants(names);
  if (dependants.length === 0) return await pkg.remove(names);
  const remedy = "Name those in the same call if they should go.";
  throw new Failure(`removing ${names.join(", ")} would also remove ${dependants.join(", ")}`, remedy);
}

/** Removes what tend installed and the dependencies that came with it, except what others now need. */
async function removeAdded(added: PackageReversal[], context: ResourceContext): Promise<Outcomes> {
  const { copies, system } = context;
  const pkg = packages(context);
  const changes = added.filter(({ want }) => !want.keep);
  const kept = added.filter(({ want }) => want.keep);
  const outcomes = new Map<string, Outcome>(kept.map(({ id }) => [id, { note: "its keep key is set" }]));
  const realNames = (list: PackageReversal[]): string[] => list.map((it) => it.current.provider ?? it.id);
  const allDependants = changes.length > 0 ? await pkg.dependants(realNames(changes)) : [];
  const removable: PackageReversal[] = [];
  for (const change of changes) {
    const isAmbiguous = allDependants.length > 0 && changes.length > 1;
    const dependants = isAmbiguous ? await pkg.dependants(realNames([change])) : allDependants;
    const others = dependants.filter((name) => allDependants.includes(name));
    if (others.length > 0) outcomes.set(change.id, { note: `${others.join(", ")} would go with it` });
    else removable.push(change);
  }
  const [first] = removable;
  if (!first) return outcomes;

  const broughtBy = (list: PackageReversal[]): string[] => list.flatMap(({ memo }) => memo ?? []);
  const extras = await pkg.orphans(realNames(removable), broughtBy(removable));

  // Configuration that was there before tend is not tend's to purge.
  const purgeable = removable.filter((it) => pkg.purge && it.want.purge && it.former.status === "absent");
  const purged = [...realNames(purgeable), ...extras.filter((name) => broughtBy(purgeable).includes(name))];
  const removed = [...realNames(removable), ...extras].filter((name) => !purged.includes(name));
  const notes = [dependencyNote(extras)];
  if (removed.length > 0) await pkg.remove(removed);
  if (purged.length > 0) {
    const archive = copies.reservePath(`${first.id}.tar`);
    await pkg.purge?.(purged, archive);
    if (system.stat(archive)) notes.push(`configuration saved as ${archive}`);
  }
  const note = notes.filter(Boolean).join("; ");
  return outcomes.set(first.id, { note, lasting: purged.length > 0 || undefined });
}

function toIds(changes: { id: string }[]): string[] {
  return changes.map(({ id }) => id);
}

function dependencyNote(names: string[]): string | undefined {
  if (names.length === 0) return undefined;
  return names.length > 3 ? `with ${names.length} dependencies` : `with ${names.join(", ")}`;
}
