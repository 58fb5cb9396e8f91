import { messageOf } from "../errors.ts";
import type { Outcome, Outcomes, Resource, Want } from "../resources/resource.ts";
import { runningResource } from "../resources/service.ts";
import type { Claims } from "./claims.ts";
import type { Engine } from "./engine.ts";
import { keyOf, type Notify, same, union } from "./ledger.ts";
import type { Reloads } from "./reloads.ts";

/** A thing that is about to change. */
export interface Target {
  id: string;
  current: unknown;
  want: Want;
  notify: Notify;
  /** Whether it goes because a sync no longer declares it, which may be a playbook's mistake. */
  pruned?: boolean;
}

interface Run {
  engine: Engine;
  playbook: string;
  claims: Claims;
  reloads: Reloads;
}

/** The one way in which a run changes the host, and so the list of what it must undo if it fails. */
export class Journal {
  readonly #run: Run;
  /** Each changed thing as it was before this run, in order. */
  readonly #steps = new Map<string, Target & { resource: Resource }>();
  /** The ids changed since the caller last emptied this list. */
  readonly touched: string[] = [];

  constructor(run: Run) {
    this.#run = run;
  }

  /** Saves what the change replaces, puts the ledger on disk, acts, then records what landed. */
  async change(resource: Resource, targets: Target[], act: () => Promise<Outcomes>): Promise<void> {
    const { engine, claims, reloads } = this.#run;
    const owed = reloads.owed;
    const prepared = [];
    for (const target of targets) {
      const key = keyOf({ kind: resource.kind, id: target.id });
      const saved = await this.preserve(resource, target);
      await reloads.owe(target.notify);
      prepared.push({ ...target, key, saved, entry: engine.ledger.entry(key), first: !this.#steps.has(key) });
      if (!this.#steps.has(key)) this.#steps.set(key, { ...target, resource });
      claims.update(key, { changed: true });
    }
    let outcomes: Outcomes = undefined;
    try {
      await engine.ledger.save();
      outcomes = await act();
    } finally {
      let anyLanded = false;
      for (const { key, entry, first, ...target } of prepared) {
        const outcome = outcomes?.get(target.id);
        const written = await this.#report("changed", resource, { ...target, ...outcome });
        if (written === undefined) {
          claims.update(key, { changed: entry?.changed });
          if (first) this.#steps.delete(key);
          continue;
        }
        anyLanded = true;
        claims.update(key, { written, memo: union(entry?.memo, outcome?.memo) });
        if (resource === runningResource) reloads.discharge(target.id);
      }
      if (!anyLanded) reloads.owed = owed;
    }
  }

  /** Keeps a thing's bytes. Resolves to where, unless tend wrote them itself and means to replace them. */
  async preserve(
    resource: Resource,
    { id, current, pruned }: Pick<Target, "id" | "current" | "pruned">,
  ): Promise<string | undefined> {
    const { copies, ledger } = this.#run.engine;
    const content = resource.contentOf?.(id, current);
    if (!content) return undefined;
    const written = ledger.entry(keyOf({ kind: resource.kind, id }))?.written;
    if (pruned || !written || !same(resource.contentOf?.(id, written), content)) return copies.save(content);
    await copies.hold(content);
    return undefined;
  }

  /** Undoes the steps, newest first. Resolves to the keys of those that stay, and to why any failed. */
  async undo(): Promise<{ left: Set<string>; problems: string[] }> {
    const steps = [...this.#steps].reverse();
    const left = new Set(this.#steps.keys());
    const problems = new Map(
      steps.filter(([, it]) => !it.resource.survivesFailure).map(([key]) => [key, ""]),
    );
    // Twice, since a service may refuse to start until a file further down the list is back.
    for (const [key, { resource, ...step }] of [...steps, ...steps]) {
      if (!problems.has(key)) continue;
      try {
        if (await this.#undo(resource, step)) left.delete(key);
        problems.delete(key);
      } catch (error) {
        problems.set(key, `${step.id} could not be put back: ${messageOf(error)}`);
      }
    }
    return { left, problems: [...problems.values()] };
  }

  async #undo(resource: Resource, { id, want, current: former }: Target): Promise<boolean> {
    const { engine, reloads } = this.#run;
    // A service that this run started must not be revived for a reload that it is owed.
    if (resource === runningResource && same(former, { on: false })) reloads.discharge(id);
    const current = await resource.observe(id, engine);
    if (same(current, former)) return true;
    const { written, memo } = engine.ledger.entry(keyOf({ kind: resource.kind, id })) ?? {};
    const saved = await this.preserve(resource, { id, current });
    const outcomes = await resource.revert([{ id, current, former, want, written, memo }], engine);
    return await this.#report("undone", resource, { id, current, saved, ...outcomes?.get(id) }) !== undefined;
  }

  /** Tells what became of a thing. Resolves to its new state, or to undefined if it did not change. */
  async #report(
    type: "changed" | "undone",
    resource: Resource,
    { id, current, pruned, saved, note }: Outcome & Pick<Target, "id" | "current" | "pruned"> & {
      saved?: string;
    },
  ): Promise<unknown> {
    const { engine, playbook } = this.#run;
    const { kind } = resource;
    const after = await resource.observe(id, engine);
    if (same(after, current)) {
      if (note) engine.report({ type: "kept", playbook, kind, id, message: `${id}: ${note}` });
      return undefined;
    }
    const replaced = !same(resource.contentOf?.(id, current), resource.contentOf?.(id, after));
    const back = type === "undone" || same(after, engine.ledger.entry(keyOf({ kind, id }))?.original);
    const notes = [pruned && "no longer declared", note].filter(Boolean).join("; ");
    const message = resource.describe(id, { before: current, after, back }) + (notes && ` (${notes})`);
    engine.report({ type, playbook, kind, id, message, saved: replaced ? saved : undefined });
    this.touched.push(id);
    return after;
  }
}
