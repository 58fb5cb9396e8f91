import type { Engine } from "../../engine/engine.ts";
import { type Commit, entryKey, type Step } from "../../state/records.ts";
import { isAccess } from "./removals.ts";

/**
 * Splits a run into the commits that an undo may revert without restoring revoked access, and the steps that stay.
 * If any access was revoked or changed, new access stays too, since it may be what replaces the old.
 */
export function withoutAccess(engine: Engine, all: readonly Commit[]): { commits: Commit[]; kept: Step[] } {
  const access = all.flatMap(({ steps }) => steps)
    .filter(({ kind, id, want }) => engine.resource(kind).removalClass(id, want) === "access");
  if (access.every(({ kind, before }) => engine.resource(kind).isAbsent(before))) {
    return { commits: [...all], kept: [] };
  }
  const keys = new Set(access.map(entryKey));
  const commits = all.map((commit) => ({
    ...commit,
    steps: commit.steps.filter((step) => !keys.has(entryKey(step))),
    formers: commit.formers.filter(({ key, entry = engine.ledger.entry(key) }) =>
      !keys.has(key) && !(entry && isAccess(engine, entry))
    ),
  }));
  return { commits, kept: access };
}
