import { errorMessage } from "../errors.ts";
import { type Derivation, entryKey, type EntrySnapshot, type Want } from "../state/records.ts";
import type { Claims } from "./claims.ts";
import type { Engine } from "./engine.ts";
import type { RunningTargets } from "./running_targets.ts";

type Reported = "changed" | "undone";

interface TransactionParts {
  engine: Engine;
  playbook: string;
  claims: Claims;
  running: RunningTargets;
}

/** Keeps track of what is made from files, so that it is made again when a rollback or an undo restores them. */
export class Derivations {
  readonly #transaction: TransactionParts;

  constructor(transaction: TransactionParts) {
    this.#transaction = transaction;
  }

  /** Those that the transaction has begun to make. One that has failed may have left half of its work. */
  get #attempted(): readonly Derivation[] {
    const { engine: { ledger }, playbook } = this.#transaction;
    return ledger.playbook(playbook)?.derived ?? [];
  }

  /** Is called before a thing is changed. The caller saves the ledger. */
  async noteAttempt(thing: { kind: string; id: string; want: Want }): Promise<void> {
    const { engine: { ledger }, playbook } = this.#transaction;
    const former = ledger.snapshots(playbook).get(entryKey(thing))?.entry;
    const sources = await this.#digest(thing);
    if (sources) this.#note({ ...thing, sources, former });
  }

  /** Lists what any playbook has derived, before an undo. Its snapshots have the declarations to go back to. */
  async listAll(snapshots: readonly EntrySnapshot[]): Promise<Derivation[]> {
    const all = [];
    for (const entry of this.#transaction.engine.entries().filter(({ changed }) => changed)) {
      const thing = { kind: entry.kind, id: entry.id, want: entry.claims[0]!.want };
      const sources = await this.#digest(thing);
      const former = snapshots.find(({ key }) => key === entryKey(entry))?.entry;
      if (sources) all.push({ ...thing, sources, former });
    }
    return all;
  }

  /** `changedIds` are the things that have been reverted. */
  async afterRollback(changedIds: string[]): Promise<void> {
    await this.#repeatAll(this.#attempted, changedIds, "undone");
  }

  async afterUndo(before: readonly Derivation[], changedIds: string[]): Promise<void> {
    const { ledger } = this.#transaction.engine;
    await this.#repeatAll(before.filter((it) => ledger.entry(entryKey(it))), changedIds, "changed");
  }

  async #repeatAll(derivations: readonly Derivation[], changedIds: string[], type: Reported): Promise<void> {
    const { engine, running } = this.#transaction;
    if (derivations.length === 0) return;
    // A command may restart a unit whose file is back. If this fails, it does so again when targets are notified.
    await engine.handler.prepare(changedIds, engine).catch(() => {});
    await running.keepStopped(() => this.#repeatStale(derivations, type));
  }

  /**
   * Makes again, in their order, those whose sources are no longer what they were. A failure is only a warning: it
   * must not keep services from starting, and the next sync makes the thing in any case.
   */
  async #repeatStale(derivations: readonly Derivation[], type: Reported): Promise<void> {
    const { engine, playbook, claims } = this.#transaction;
    for (const derivation of derivations) {
      const { kind, id, former } = derivation;
      const sources = await this.#digest(derivation);
      if (!sources || sources === derivation.sources) continue;
      const traits = engine.resource(kind).derived!;
      const key = entryKey(derivation);
      const { want } = former?.claims[0] ?? derivation;
      const written = engine.ledger.entry(key)?.written;
      if (former) claims.update(key, { claims: former.claims });
      if (written) claims.update(key, { written: traits.markStale(written) });
      try {
        if (type === "changed") {
          // The undo itself may be rolled back.
          this.#note({ ...derivation, sources, former: engine.ledger.snapshots(playbook).get(key)?.entry });
          engine.ledger.save();
        }
        const repeated = await traits.repeat({ want: derivation.want, formerWant: want, written }, engine);
        if (!repeated) continue;
        if (written) claims.update(key, { written: repeated.state });
        engine.report({ type, playbook, kind, id, message: repeated.description });
      } catch (error) {
        const message = `what was made from the reverted files is out of date: ${errorMessage(error)}`;
        engine.report({ type: "warning", playbook, message });
      } finally {
        // A rollback that is not complete is tried again by every run, which must not repeat this each time.
        if (type === "undone") this.#note({ ...derivation, sources });
      }
    }
  }

  forget(): void {
    const { engine: { ledger }, playbook } = this.#transaction;
    ledger.updatePlaybook(playbook, { derived: undefined });
  }

  #note(derivation: Derivation): void {
    const { engine: { ledger }, playbook } = this.#transaction;
    const byKey = new Map([...this.#attempted, derivation].map((it) => [entryKey(it), it]));
    ledger.updatePlaybook(playbook, { derived: [...byKey.values()] });
  }

  /** Sources that cannot be read count as changed, so that the attempt to use them says what is wrong. */
  async #digest({ kind, want }: { kind: string; want: Want }): Promise<string | undefined> {
    const { engine } = this.#transaction;
    const resource = engine.resource(kind);
    if (!resource.derived || !resource.isReachable(engine)) return undefined;
    return await resource.derived.digestSources(want, engine).catch(() => "unreadable");
  }
}
