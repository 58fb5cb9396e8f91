import { errorMessage } from "../errors.ts";
import { resourceOf } from "../resources/list.ts";
import { type Claim, type Commit, type Entry, entryKey, type Step } from "../state/records.ts";
import { deferSignals, pollSignals } from "../system/process/signals.ts";
import { Changes, isFinal, outlivesFailure, type Target } from "./changes.ts";
import { Claims, type Origin } from "./claims.ts";
import type { Engine } from "./engine.ts";
import { Reloads } from "./notifications.ts";
import { type Change, type Declaration, type Resource, sameState, type Want } from "./resource.ts";
import { driftCause, type PendingRevert, revertAll } from "./revert.ts";

/** One playbook's run. It ends in `commit` or in `rollback`, and takes over what an earlier one left open. */
export class Transaction {
  readonly claims: Claims;
  readonly reloads: Reloads;
  readonly #changes: Changes;
  readonly #was: Commit["was"];
  readonly #firstNews: number;
  readonly #firstChange: number;
  readonly #released: string[] = [];
  /** This run's declarations, ready to be made again. */
  readonly #repeats = new Map<string, (transaction: Transaction) => Promise<boolean>>();

  constructor(readonly engine: Engine, readonly playbook: string) {
    this.claims = new Claims(engine, playbook);
    this.reloads = new Reloads(engine, playbook);
    this.#changes = new Changes(this);
    const { added = false, requires = [] } = engine.ledger.playbook(playbook) ?? {};
    this.#was = { added, requires };
    this.#firstNews = engine.hostEvents.length;
    this.#firstChange = engine.changeCount;
    engine.notYetRun.delete(playbook);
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
      const { id, want, input } = declaration;
      const key = entryKey({ kind: resource.kind, id });
      const entry = this.engine.ledger.entry(key);
      const written = entry?.written as S | undefined;
      const current = await resource.observe(id, this.engine, { want, last: written, routine: !!entry });
      const right = await resource.compare(id, current, want, input);
      if (this.engine.temp.contains(id)) {
        if (!right) await resource.apply([{ ...declaration, current }], this.engine);
        continue;
      }
      // Even a file that is already right is saved: after a hand edit there would be no original.
      if (!entry) await this.#changes.preserve(resource, { id, current });
      const news = this.claims.declare(resource, { id, want, current }, origin);
      if (this.claims.phase === "sync" && !origin.imperative) {
        this.#repeats.set(key, (it) => it.ensure(resource, [declaration], origin));
      }
      if (right) continue;
      const drifted = !news || (entry && !sameState(resource, current, entry.written ?? entry.original));
      const causes = [...drifted ? [driftCause(resource)] : [], ...news ? [news] : []];
      changes.push({
        ...declaration,
        current,
        written,
        original: entry?.original as S,
        notify: origin,
        causes,
      });
    }
    if (changes.length === 0) return false;
    await this.reloads.expect(origin);
    await this.#changes.make(resource, changes, () => resource.apply(changes, this.engine));
    return true;
  }

  /**
   * Makes way for a declaration of the subject that these things would keep undoing. Those that this playbook
   * has not declared again go back now, so that they are not taken for its original. Any other is a conflict.
   */
  async displace(entries: Entry[], subject: string, origin: Origin): Promise<void> {
    const stale = entries.filter((entry) => this.claims.contest(entry, subject, origin)).map(entryKey);
    if (stale.length === 0) return;
    await this.release((_claim, key) => stale.includes(key));
    for (const key of this.#released.splice(0)) this.claims.drop(key);
  }

  /** Brings back a thing that is gone only because nobody had declared it. */
  async reclaim(key: string): Promise<void> {
    const entry = this.engine.ledger.entry(key);
    if (!entry?.claims.every(({ weak }) => weak)) return;
    await this.#revert([{ ...entry, former: entry.original, want: entry.claims[0]!.want }]);
    this.claims.restore([{ playbook: this.playbook, key }]);
  }

  /** Reverts what an earlier `sync` declared and this one did not, except what is pruned last. */
  async prune(): Promise<void> {
    const dropped = (claim: Claim | undefined, key: string): boolean =>
      claim?.phase === "sync" && !this.claims.isDeclared(key);
    const entries = this.engine.ledger.claimedBy(this.playbook).filter((it) =>
      dropped(this.claims.own(it), entryKey(it))
    );
    const last = entries.filter(({ kind }) => resourceOf(kind).prunedLast);
    for (const entry of entries) {
      const { kind, id, original: former } = entry;
      if (last.some((it) => it === entry || resourceOf(kind).waitsFor?.({ id, former }, it.id))) {
        this.claims.lapse(entry);
      }
    }
    if (await this.release((claim, key) => dropped(claim, key) && !claim.lapsed)) await this.#repeat(this);
  }

  /** Reverts the rest of what that sync did not declare. */
  async pruneLast(sync: Transaction): Promise<void> {
    if (await this.release(({ lapsed }) => !!lapsed)) await this.#repeat(sync);
  }

  /** One thing can have two names, as a virtual package does, so a revert can undo what is still declared. */
  async #repeat(sync: Transaction): Promise<void> {
    for (const repeat of [...sync.#repeats.values()]) await repeat(this);
  }

  /**
   * Lets go of things, newest first, and reverts those that no other playbook holds. Resolves to whether
   * there were any to revert.
   */
  async release(select: (claim: Claim, key: string) => boolean): Promise<boolean> {
    const returns: PendingRevert[] = [];
    const pruned = this.claims.phase === "sync";
    for (const entry of this.engine.ledger.claimedBy(this.playbook).reverse()) {
      const { kind, id, original: former, written, memo } = entry;
      const claim = this.claims.own(entry);
      if (!claim || !select(claim, entryKey(entry))) continue;
      // A real host's state, opened under --root or in a chroot, keeps what only the running host can revert.
      if (resourceOf(kind).isReachable?.(this.engine) === false) continue;
      this.#letGo(entryKey(entry));
      if (!entry.changed || entry.claims.length > 1 || claim.phase === "del") continue;
      if (pruned && this.#isShared(entry, claim)) continue;
      returns.push({
        kind,
        id,
        former,
        toOriginal: true,
        written,
        memo,
        want: claim.want,
        notify: claim,
        pruned,
      });
    }
    await this.#revert(returns);
    return returns.length > 0;
  }

  /** Lets go of everything without reverting it. */
  forget(): void {
    for (const entry of this.engine.ledger.claimedBy(this.playbook).reverse()) this.#letGo(entryKey(entry));
    this.engine.ledger.updatePlaybook(this.playbook, { added: false, owed: [] });
  }

  /**
   * Puts things and their entries back to how they were before an earlier transaction, except what another
   * playbook has declared since.
   */
  async takeBack({ steps, formers }: Commit): Promise<void> {
    const { playbook, engine: { ledger, report } } = this;
    const held = new Set(steps.filter(isFinal).map(entryKey));
    for (const { key, entry: former } of formers) {
      const entry = ledger.entry(key);
      const known = [playbook, ...former?.claims.map((it) => it.playbook) ?? []];
      const newcomer = entry?.claims.find((it) => !known.includes(it.playbook));
      if (!entry || !newcomer) continue;
      held.add(key);
      if (!this.claims.own(former)) this.claims.drop(key);
      const { kind, id } = entry;
      report({
        type: "kept",
        playbook,
        kind,
        id,
        message: `${id}: ${newcomer.playbook} has declared it since`,
      });
    }
    await this.#revert(
      steps.filter((step) => !held.has(entryKey(step))).reverse().map((step) => {
        const { kind, id, want, before: former, after: written } = step;
        return {
          kind,
          id,
          want,
          former,
          written,
          notify: step,
          memo: ledger.entry(entryKey(step))?.memo,
        };
      }),
    );
    this.claims.restore(formers.filter(({ key }) => !held.has(key)));
  }

  get hasChanged(): boolean {
    return this.engine.changeCount > this.#firstChange;
  }

  /** Tells the init and the services of what has changed so far. */
  async settle(): Promise<void> {
    if (this.#changes.touched.length > 0) await pollSignals();
    await this.engine.backends.filesChanged(this.#changes.touched.splice(0));
    await this.reloads.settle();
  }

  /** One line of the journal ends the transaction and hands it to the history. */
  commit(): void {
    this.engine.system.flush();
    for (const key of this.#released) this.claims.drop(key);
    this.#close(this.#changes.steps.all());
    this.reloads.close();
    this.engine.ledger.dropIfEmpty(this.playbook);
    this.engine.ledger.save();
  }

  /** Puts back what was changed. Resolves to a line for each thing that is left for the next run to try. */
  async rollback(): Promise<string[]> {
    using _shield = deferSignals();
    const { steps, touched } = this.#changes;
    if (this.hasChanged || steps.all().length > 0) {
      this.engine.ledger.updatePlaybook(this.playbook, { unsettled: true });
    }
    const retell = this.reloads.rewind();
    const seen = touched.length;
    await this.#changes.undo();
    const left = steps.all();
    this.claims.rewind(new Set(left.map(entryKey)));
    const problems = left.flatMap(({ id, problem }) =>
      problem ? `${id} could not be put back: ${problem}` : []
    );
    // A directory that stayed may go once what is in it has, so only a complete rollback lets go of it.
    this.#close(left.filter((step) => problems.length === 0 || outlivesFailure(step)));
    // A retry that has achieved nothing is no reason to restart a service.
    if (problems.length === 0 || touched.length > seen) {
      await this.settle().catch((error) => problems.push(`a reload is still owed: ${errorMessage(error)}`));
    }
    this.reloads.close(steps.all().length > 0 ? retell : undefined);
    this.engine.ledger.dropIfEmpty(this.playbook);
    return problems;
  }

  /** Makes these steps final, and keeps for the history what it would take to undo them. */
  #close(steps: Step[]): void {
    const { playbook, engine: { ledger, run, hostEvents: news } } = this;
    const open = this.#changes.steps;
    for (const step of steps) open.set(entryKey(step), undefined);
    const commit = { playbook, was: this.#was, steps, formers: this.claims.close((key) => !!open.get(key)) };
    if (steps.length === 0 && ledger.isAdded(playbook) === this.#was.added) return;
    const key = `${run.started} ${ledger.pendingHistory.all().length}`;
    ledger.pendingHistory.set(key, { key, run, events: news.slice(this.#firstNews), commit });
  }

  #isShared({ kind }: Entry, { want }: Claim): boolean {
    const { isSharedWith } = resourceOf(kind);
    return !!isSharedWith &&
      this.engine.ledger.claimedBy(this.playbook).some((it) =>
        it.kind === kind && this.claims.isDeclared(entryKey(it)) &&
        isSharedWith(want, this.claims.own(it)!.want)
      );
  }

  /** The entry is noted now, so that an undo can bring entries back in their order. */
  #letGo(key: string): void {
    this.claims.update(key, {});
    this.#released.push(key);
  }

  #revert(newestFirst: PendingRevert[]): Promise<void> {
    return revertAll(this.engine, this.#changes, newestFirst);
  }
}
