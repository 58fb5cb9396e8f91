import { resourceOf } from "../resources/list.ts";
import type { Cause } from "../state/events.ts";
import type { Changes, Target } from "./changes.ts";
import type { Engine } from "./engine.ts";
import { type Resource, type Reversal, sameState, type Want } from "./resource.ts";

/** A thing that is to go back to an earlier state. */
export type PendingRevert = Omit<Reversal<Want, unknown> & Target, "current"> & { kind: string };

export async function revertAll(
  engine: Engine,
  changes: Changes,
  newestFirst: PendingRevert[],
): Promise<void> {
  const returns = inTurn(newestFirst);
  let batch: (PendingRevert & Target)[] = [];
  for (const [index, item] of returns.entries()) {
    const resource = resourceOf(item.kind);
    const current = await resource.observe(item.id, engine, { want: item.want, last: item.written });
    const drifted = item.written !== undefined && !sameState(resource, current, item.written);
    if (!sameState(resource, current, item.former)) {
      batch.push({ ...item, current, causes: drifted ? [driftCause(resource)] : undefined });
    }
    if (batch.length === 0 || (resource.batched && returns[index + 1]?.kind === item.kind)) continue;
    await changes.make(resource, batch, () => resource.revert(batch, engine));
    batch = [];
  }
}

/** One that has to wait moves back. The other must not move ahead, past the stop of a service that uses it. */
function inTurn(returns: PendingRevert[]): PendingRevert[] {
  const rest = [...returns];
  const isFree = (item: PendingRevert): boolean =>
    !rest.some(({ id }) => resourceOf(item.kind).waitsFor?.(item, id));
  return returns.flatMap(() => rest.splice(Math.max(rest.findIndex(isFree), 0), 1));
}

export function driftCause(resource: Resource): Cause {
  return resource.contentOf ? "hand edit" : "changed outside tend";
}
