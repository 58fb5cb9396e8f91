import { messageOf } from "../errors.ts";
import { resourceOf } from "../resources/kinds.ts";
import type { Change, Declaration, Resource, Reversal, Want } from "../resources/resource.ts";
import { Claims, type Origin } from "./claims.ts";
import type { Engine } from "./engine.ts";
import { Journal, type Target } from "./journal.ts";
import { type Claim, type Entry, keyOf, same } from "./ledger.ts";
import { Reloads } from "./reloads.ts";

/** One playbook's run. It ends in `commit` or in `rollback`. */
export class Transaction {
  readonly claims: Claims;
  readonly reloads: Reloads;
  readonly #journal: Journal;
  readonly #released: string[] = [];
  /** This run's declarations, ready to be made again. */
  readonly #repeats = new Map<string, () => Promise<boolean>>();

  constructor(readonly engine: Engine, readonly playbook: string) {
    this.claims = new Claims(engine, playbook);
    this.reloads = new Reloads(engine, playbook);
    this.#journal = new Journal(this);
    engine.pending.delete(playbook);
    engine.ledger.updatePlaybook(playbook, {});
  }

  /** Claims things and makes them as wanted. Resolves to whether that changed any. */
  async ensure<W extends Want, S, I>(
    resource: Resource<W, S, I>,
    declarations: Declaration<W, I>[],
    origin: Origin,
  ): Promise<boolean> {
    const changes: (Change<W, S, I> & Target)[] = [];
    for (const declaration of declarations) {
      const { id, want } = declaration;
      const key = keyOf({ kind: resource.kind, id });
      const entry = this.engine.ledger.entry(key);
      const current = await resource.observe(id, this.engine);
      const right = resource.compare(id, current, want);
      // Even a file that is already right is saved: after a hand edit there would be no original.
      if (!entry) await this.#journal.preserve(resource, { id, current });
      this.claims.declare(resource, { id, want, current }, origin);
      if (this.claims.phase === "sync") {
        this.#repeats.set(key, () => this.ensure(resource, [declaration], origin));
      }
      if (!right) {
        changes.push({ ...declaration, current, written: entry?.written as S | undefined, notify: origin });
      }
    }
    if (changes.length === 0) return false;
    await this.reloads.expect(origin);
    await this.#journal.change(resource, changes, () => resource.apply(changes, this.engine));
    return true;
  }

  /** Reverts what an earlier `sync` declared and this one did not. */
  async prune(): Promise<void> {
    if (!await this.release((claim, key) => claim.phase === "sync" && !this.claims.isDeclared(key))) return;
    // One thing can have two names, as a virtual package does, so a revert can undo what is still declared.
    for (const repeat of [...this.#repeats.values()]) await repeat();
  }

  /**
   * Lets go of things, newest first, and reverts those that no other playbook holds. Resolves to whether
   * there were any to revert.
   */
  async release(select: (claim: Claim, key: string) => boolean): Promise<boolean> {
    const batches: { resource: Resource; held: [Entry, Claim][] }[] = [];
    for (const entry of this.engine.ledger.claimedBy(this.playbook).reverse()) {
      const claim = this.claims.own(entry);
      if (!claim || !select(claim, keyOf(entry))) continue;
      const resource = resourceOf(entry.kind);
      // A real host's state, opened under --root, keeps what only the host itself can revert.
      if (resource.liveOnly && !this.engine.system.live) continue;
      this.#released.push(keyOf(entry));
      if (!entry.changed || entry.claims.length > 1 || claim.phase === "del") continue;
      const last = batches.at(-1);
      if (resource.batched && last?.resource === resource) last.held.push([entry, claim]);
      else batches.push({ resource, held: [[entry, claim]] });
    }
    for (const { resource, held } of batches) await this.#revert(resource, held);
    return batches.length > 0;
  }

  /** Lets go of everything without reverting it. */
  forget(): void {
    this.#released.push(...this.engine.ledger.claimedBy(this.playbook).map(keyOf));
    this.engine.ledger.updatePlaybook(this.playbook, { added: false, owed: [] });
  }

  /** Tells the init and the services of what has changed so far. */
  async settle(): Promise<void> {
    await this.engine.backends.filesChanged(this.#journal.touched.splice(0));
    await this.reloads.settle();
  }

  async commit(): Promise<void> {
    for (const key of this.#released) this.claims.drop(key);
    await this.#close();
  }

  /** Puts back what this run changed. Resolves to a line for each thing that it could not. */
  async rollback(): Promise<string[]> {
    this.reloads.rewind();
    const { left, problems } = await this.#journal.undo();
    this.claims.rewind(left);
    await this.settle().catch((error) => problems.push(`a reload is still owed: ${messageOf(error)}`));
    await this.#close().catch((error) => problems.push(messageOf(error)));
    return problems;
  }

  async #revert(resource: Resource, held: [Entry, Claim][]): Promise<void> {
    const changes: (Reversal<Want, unknown> & Target)[] = [];
    const pruned = this.claims.phase === "sync";
    for (const [{ id, original: former, written, memo }, claim] of held) {
      const current = await resource.observe(id, this.engine);
      if (!same(current, former)) {
        changes.push({ id, current, former, written, memo, want: claim.want, notify: claim, pruned });
      }
    }
    if (changes.length > 0) {
      await this.#journal.change(resource, changes, () => resource.revert(changes, this.engine));
    }
  }

  #close(): Promise<void> {
    this.engine.ledger.dropIfEmpty(this.playbook);
    return this.engine.ledger.save();
  }
}
