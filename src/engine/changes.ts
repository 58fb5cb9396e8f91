import { errorMessage } from "../errors.ts";
import { resourceOf } from "../resources/list.ts";
import { runningResource } from "../resources/service/resources.ts";
import type { Cause } from "../state/events.ts";
import { sameJson, type Table } from "../state/journal.ts";
import { entryKey, mergeNotify, type Notify, type Step, union } from "../state/records.ts";
import { pollSignals } from "../system/process/signals.ts";
import type { Claims } from "./claims.ts";
import { renderDiff } from "./diff.ts";
import type { Engine } from "./engine.ts";
import type { Reloads } from "./notifications.ts";
import { type Outcome, type Outcomes, type Resource, sameState, type Want } from "./resource.ts";

const SIGNAL_SLACK_MS = 50;

/** A thing that is about to change. */
export interface Target {
  id: string;
  current: unknown;
  want: Want;
  /** How tend last left it. */
  written?: unknown;
  /** The state that it goes back to, if it does. */
  former?: unknown;
  notify?: Notify;
  causes?: Cause[];
  /** Whether it goes because a sync no longer declares it, which may be a playbook's mistake. */
  pruned?: boolean;
}

interface TransactionParts {
  engine: Engine;
  playbook: string;
  claims: Claims;
  reloads: Reloads;
}

/** The one way in which a transaction changes the host, and so the list of what it must undo if it fails. */
export class Changes {
  readonly #run: TransactionParts;
  /** Those that an earlier run could not undo come first. */
  readonly steps: Table<Step>;
  /** The ids changed since the caller last emptied this list. */
  readonly touched: string[] = [];
  /** Files, as this run's edits have left them, in which all that is not tend's has been saved. */
  readonly #covered = new Set<string>();

  constructor(run: TransactionParts) {
    this.#run = run;
    this.steps = run.engine.ledger.steps(run.playbook);
  }

  /** Saves what the change replaces, puts the journal on disk, acts, then records what landed. */
  async make(resource: Resource, targets: Target[], act: () => Promise<Outcomes>): Promise<void> {
    await pollSignals(SIGNAL_SLACK_MS);
    const { engine, playbook, claims, reloads } = this.#run;
    const { kind } = resource;
    const owed = reloads.owed;
    engine.ledger.pendingHistory.set(engine.run.started, {
      key: engine.run.started,
      run: engine.run,
      events: [],
    });
    const prepared = [];
    for (const target of targets) {
      const { id, want, current, notify = {} } = target;
      const key = entryKey({ kind, id });
      const saved = await this.preserve(resource, target);
      await reloads.owe(notify);
      const earlier = this.steps.get(key);
      const step = { playbook, kind, id, before: current, ...earlier, want, ...mergeNotify(earlier, notify) };
      prepared.push({ ...target, key, saved, entry: engine.ledger.entry(key), earlier, step });
      this.steps.set(key, step);
      claims.update(key, { changed: true });
    }
    let outcomes: Outcomes = undefined;
    try {
      engine.ledger.save();
      outcomes = await act();
    } finally {
      let anyLanded = false;
      for (const { key, entry, earlier, step, ...target } of prepared) {
        const outcome = outcomes?.get(target.id);
        const after = await this.#report("changed", resource, { ...target, ...outcome });
        this.steps.set(key, after === undefined ? earlier : { ...step, after });
        if (after === undefined) {
          claims.update(key, { changed: entry?.changed });
          continue;
        }
        anyLanded = true;
        claims.update(key, { written: after, memo: union(entry?.memo, outcome?.memo) });
        if (resource === runningResource) reloads.discharge(target.id);
      }
      if (!anyLanded) reloads.owed = owed;
    }
  }

  /** Keeps a thing's bytes. Resolves to where, unless tend wrote them itself and means to replace them. */
  async preserve(resource: Resource, target: Omit<Target, "want">): Promise<string | undefined> {
    const { copies, system } = this.#run.engine;
    const content = resource.contentOf?.(target.id, target.current);
    if (!content) return undefined;
    const { current, written, pruned } = target;
    if (resource.isForeign?.(current, written) ?? (pruned || !sameContent(resource, target, written))) {
      // One copy of a file is enough for all that a run does to its parts.
      if (!resource.isForeign || !this.#covered.has(`${content.sha256} ${content.path}`)) {
        return copies.save(content);
      }
    }
    // A part's state is enough to put it back, but a diff needs the file.
    if (!resource.isForeign || system.preview) await copies.keepForUndo(content);
    return undefined;
  }

  /** Undoes the steps, newest first. Those that stay remain on the list, with a `problem` if they failed. */
  async undo(): Promise<void> {
    const undone = new Set<Step>();
    const steps = this.steps.all().reverse().filter((step) => !outlivesFailure(step));
    const problems = new Map(steps.map((step) => [step, ""]));
    // Twice, since a service may refuse to start until a file further down the list is back.
    for (const step of [...steps, ...steps]) {
      if (!problems.has(step)) continue;
      try {
        if (await this.#undo(step)) undone.add(step);
        problems.delete(step);
      } catch (error) {
        problems.set(step, errorMessage(error));
      }
    }
    for (const step of steps) {
      this.steps.set(entryKey(step), undone.has(step) ? undefined : { ...step, problem: problems.get(step) });
    }
  }

  async #undo({ kind, id, want, before: former, after }: Step): Promise<boolean> {
    const { engine, reloads } = this.#run;
    const resource = resourceOf(kind);
    // A service that this run started must not be revived for a reload that it is owed.
    if (resource === runningResource && sameJson(former, { on: false })) reloads.discharge(id);
    await resource.tidy?.(id, engine);
    const current = await resource.observe(id, engine, { want, last: after ?? former });
    if (sameState(resource, current, former)) return true;
    const reversal = { id, current, former, want, written: after };
    // What this run wrote is not kept, so that a full disk does not stand in the way.
    const saved = sameContent(resource, reversal, after ?? want)
      ? undefined
      : await this.preserve(resource, reversal);
    const outcomes = await resource.revert([reversal], engine);
    return await this.#report("undone", resource, { ...reversal, saved, ...outcomes?.get(id) }) !== undefined;
  }

  /** Tells what became of a thing. Resolves to its new state, or to undefined if it did not change. */
  async #report(
    type: "changed" | "undone",
    resource: Resource,
    change: Target & Outcome & { saved?: string },
  ): Promise<unknown> {
    const { id, current, want, former, causes, pruned, note, lasting } = change;
    const { engine, playbook } = this.#run;
    const { kind } = resource;
    const after = change.state ?? await resource.observe(id, engine, { want, last: current });
    if (sameState(resource, after, current)) {
      if (note) engine.report({ type: "kept", playbook, kind, id, message: `${id}: ${note}` });
      return undefined;
    }
    const [from, to] = [current, after].map((state) => resource.contentOf?.(id, state));
    if (
      resource.isForeign && from && to && (change.saved || this.#covered.has(`${from.sha256} ${from.path}`))
    ) {
      this.#covered.add(`${to.sha256} ${to.path}`);
    }
    const entry = engine.ledger.entry(entryKey({ kind, id }));
    const back = former !== undefined || sameState(resource, after, entry?.original);
    const notes = [pruned && "no longer declared", note].filter(Boolean).join("; ");
    const message = resource.describe(id, { before: current, after, back }) + (notes && ` (${notes})`);
    const { preview } = engine.system;
    const diff = preview && type === "changed"
      ? await renderDiff(engine, { before: from, after: to, secret: !!want.secret })
      : undefined;
    const saved = preview || sameContent(resource, change, after) ? undefined : change.saved;
    engine.report({ type, playbook, kind, id, message, causes, lasting, saved, diff });
    this.touched.push(id);
    return after;
  }
}

export function isFinal({ kind, before, after }: Step): boolean {
  return after !== undefined && !!resourceOf(kind).isFinal?.(before, after);
}

export function outlivesFailure(step: Step): boolean {
  return resourceOf(step.kind).survivesFailure || isFinal(step);
}

function sameContent(resource: Resource, { id, current }: Omit<Target, "want">, other: unknown): boolean {
  return other !== undefined &&
    resource.contentOf?.(id, current)?.sha256 === resource.contentOf?.(id, other)?.sha256;
}
