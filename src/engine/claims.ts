import { Failure } from "../errors.ts";
import type { Cause } from "../state/events.ts";
import { sameJson, type Table } from "../state/journal.ts";
import {
  type Claim,
  type Entry,
  entryKey,
  type EntrySnapshot,
  mergeNotify,
  type Notify,
  type Phase,
  type Want,
} from "../state/records.ts";
import type { Engine } from "./engine.ts";
import type { Resource } from "./resource.ts";

/** Where a declaration comes from, and whom it notifies. */
export interface Origin extends Notify {
  /** Finds its file and line, which is slow. */
  at?(): string | undefined;
  /** Whether it is a one-off command. It is never pruned, and a later one replaces it. */
  imperative?: boolean;
  /** Whether it gives way to any other declaration. */
  weak?: true;
}

/** One transaction's changes to the ledger's entries, with snapshots from which they can be rolled back. */
export class Claims {
  phase: Phase = "sync";
  /** The playbook's file, if it is unchanged since its last run, so that each declaration is on the same line. */
  uneditedFile?: string;
  readonly #engine: Engine;
  readonly #playbook: string;
  readonly #declared = new Map<string, Phase>();
  readonly #snapshots: Table<EntrySnapshot>;

  constructor(engine: Engine, playbook: string) {
    this.#engine = engine;
    this.#playbook = playbook;
    this.#snapshots = engine.ledger.snapshots(playbook);
  }

  /** Finds this playbook's claim on the entry. */
  find(entry: Entry | undefined): Claim | undefined {
    return entry?.claims.find(({ playbook }) => playbook === this.#playbook);
  }

  /** Whether this playbook had no claim on the entry before this transaction. */
  isNew(entry: Entry): boolean {
    const snapshot = this.#snapshots.get(entryKey(entry));
    return snapshot !== undefined && !this.find(snapshot.entry);
  }

  isDeclared(key: string): boolean {
    return this.#declared.has(key);
  }

  /**
   * Records a declaration, unless it conflicts with another, and returns what is new about it. `current`
   * becomes a new entry's original.
   */
  declare(
    { kind, redeclarable }: Resource,
    { id, want, current }: { id: string; want: Want; current: unknown },
    origin: Origin,
  ): Cause | undefined {
    const key = entryKey({ kind, id });
    const entry = this.#engine.ledger.entry(key) ??
      { kind, id, since: new Date().toISOString(), original: current, claims: [] };
    const previous = this.find(entry);
    const again = this.#declared.get(key) === this.phase && !previous?.weak;
    const repeated = again && !redeclarable && !origin.imperative ? previous : undefined;
    // A script may stop another playbook's service for a moment.
    const others = origin.imperative && redeclarable ? [] : entry.claims;
    const rivals = others.filter((it) => it !== previous && this.#isBinding(it, previous !== undefined));
    const rival = [...repeated ? [repeated] : [], ...rivals].find((it) => conflicts(it.want, want));
    if (rival) throw conflictError(id, [rival, { playbook: this.#playbook, at: origin.at?.() }]);

    const onSameLine: Claim = {
      playbook: this.#playbook,
      phase: this.#claimPhase(previous, origin),
      want: { ...repeated?.want, ...definedFields(want) },
      ...mergeNotify(repeated, origin),
      at: previous?.at,
      weak: origin.weak,
    };
    this.#declared.set(key, this.phase);
    const unedited = !!this.uneditedFile && !!previous?.at?.startsWith(`${this.uneditedFile}:`);
    if (unedited && sameJson(onSameLine, previous)) return undefined;
    const claim = again ? onSameLine : { ...onSameLine, at: origin.at?.() };
    if (sameJson(claim, previous)) return undefined;
    this.#set(key, { ...entry, claims: [...entry.claims.filter((it) => it !== previous), claim] });
    if (!previous) return "new declaration";
    return sameJson(claim.want, previous.want) ? undefined : "changed declaration";
  }

  /** Throws if a sync still declares the entry. Returns whether this playbook's claim on it is left over. */
  checkReplaceable(entry: Entry, subject: string, { at }: Origin): boolean {
    const claims = entry.claims.filter(({ phase }) => phase === "sync");
    const ours = this.find({ ...entry, claims });
    const isDeclared = this.isDeclared(entryKey(entry));
    const rival = claims.find((it) => it === ours ? isDeclared : this.#isBinding(it, false));
    if (rival) throw conflictError(subject, [rival, { playbook: this.#playbook, at: at?.() }]);
    return ours !== undefined;
  }

  update(key: string, fields: Partial<Entry>): void {
    const entry = this.#engine.ledger.entry(key);
    if (entry) this.#set(key, { ...entry, ...fields });
  }

  setLapsed(entry: Entry, lapsed: Claim["lapsed"]): void {
    const ours = this.find(entry);
    if (ours?.lapsed === lapsed) return;
    this.update(entryKey(entry), { claims: entry.claims.map((it) => it === ours ? { ...it, lapsed } : it) });
  }

  /** Gives an entry another id, unless that has an entry already. */
  move(key: string, id: string): void {
    const { ledger } = this.#engine;
    const entry = ledger.entry(key);
    if (!entry || ledger.entry(entryKey({ ...entry, id }))) return;
    this.#set(key, undefined);
    this.#set(entryKey({ ...entry, id }), { ...entry, id });
  }

  /** Removes this playbook's claim. An entry ends with its last claim. */
  drop(key: string): void {
    const entry = this.#engine.ledger.entry(key);
    const claims = entry?.claims.filter(({ playbook }) => playbook !== this.#playbook) ?? [];
    this.#set(key, entry && claims.length > 0 ? { ...entry, claims } : undefined);
  }

  /** Brings back entries as they were, without the claims of playbooks that have gone since. */
  restore(snapshots: readonly EntrySnapshot[]): void {
    for (const { key, entry } of snapshots.toReversed()) {
      const claims = entry?.claims.filter(({ playbook }) => this.#engine.ledger.playbook(playbook)) ?? [];
      this.#set(key, entry && claims.length > 0 ? { ...entry, claims } : undefined);
    }
  }

  /** Puts the entries back, except those of things that are still changed. */
  rollBack(stillChanged: ReadonlySet<string>): void {
    this.restore(this.#snapshots.all().filter(({ key }) => !stillChanged.has(key)));
    this.close((key) => stillChanged.has(key));
  }

  /** Makes the entries final, other than those that stay open, and returns them as they were. */
  close(isOpen: (key: string) => boolean): EntrySnapshot[] {
    const snapshots = this.#snapshots.all().filter(({ key }) => !isOpen(key));
    for (const { key } of snapshots) this.#snapshots.set(key, undefined);
    return snapshots;
  }

  /** What `del` declares stays, unless the playbook held it before. An imperative call always stays. */
  #claimPhase(previous: Claim | undefined, { imperative }: Origin): Phase {
    if (this.phase === "del") return imperative ? "del" : previous?.phase ?? "del";
    return imperative ? "add" : this.phase;
  }

  /** Whether another playbook's claim stands. A co-owner that runs later may come to want the same. */
  #isBinding({ playbook, lapsed, weak }: Claim, coOwned: boolean): boolean {
    const { leaving, notYetRun } = this.#engine;
    return !lapsed && !weak && !leaving.has(playbook) && !(coOwned && notYetRun.has(playbook));
  }

  #set(key: string, entry: Entry | undefined): void {
    const { ledger } = this.#engine;
    const snapshot = { playbook: this.#playbook, key, entry: ledger.entry(key) };
    if (!this.#snapshots.get(key)) this.#snapshots.set(key, snapshot);
    ledger.setEntry(key, entry);
  }
}

function conflicts(a: Want, b: Want): boolean {
  return Object.entries(definedFields(b)).some(([field, value]) => (a[field] ?? value) !== value);
}

function conflictError(id: string, sides: Pick<Claim, "playbook" | "at">[]): Failure {
  const names = sides.map(({ playbook, at }) => at ? `${playbook} (${at})` : playbook).join(" and ");
  return new Failure(`${names} want different things of ${id}`, "Declare it in one place only.");
}

function definedFields(want: Want): Want {
  return Object.fromEntries(Object.entries(want).filter(([, value]) => value !== undefined));
}
