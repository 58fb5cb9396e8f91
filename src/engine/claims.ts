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
} from "../state/records.ts";
import type { Engine } from "./engine.ts";
import type { Resource, Want } from "./resource.ts";

/** Where a declaration comes from, and whom it tells. */
export interface Origin extends Notify {
  /** Finds its file and line, which is slow. */
  at?(): string | undefined;
  /** Whether it is an order that may not come again. It is never pruned, and a later one replaces it. */
  imperative?: boolean;
  /** Whether it gives way to any other declaration. */
  weak?: true;
}

/** One run's changes to the ledger's entries, remembered so that they can be taken back. */
export class Claims {
  phase: Phase = "sync";
  /** The playbook's file, if it is as at its last run, so that the same declaration is still on the same line. */
  unedited?: string;
  readonly #engine: Engine;
  readonly #playbook: string;
  readonly #declared = new Map<string, Phase>();
  readonly #formers: Table<EntrySnapshot>;

  constructor(engine: Engine, playbook: string) {
    this.#engine = engine;
    this.#playbook = playbook;
    this.#formers = engine.ledger.snapshots(playbook);
  }

  own(entry: Entry | undefined): Claim | undefined {
    return entry?.claims.find(({ playbook }) => playbook === this.#playbook);
  }

  isDeclared(key: string): boolean {
    return this.#declared.has(key);
  }

  /**
   * Records a declaration, unless it conflicts with another, and returns what is new about it. `current`
   * becomes a new entry's original.
   */
  declare(
    resource: Resource,
    { id, want, current }: { id: string; want: Want; current: unknown },
    origin: Origin,
  ): Cause | undefined {
    const { kind } = resource;
    const key = entryKey({ kind, id });
    const entry = this.#engine.ledger.entry(key) ??
      { kind, id, since: new Date().toISOString(), original: current, claims: [] };
    const own = this.own(entry);
    const again = this.#declared.get(key) === this.phase && !own?.weak;
    const repeated = again && !resource.redeclarable && !origin.imperative ? own : undefined;
    // A script may stop another playbook's service for a moment.
    const others = origin.imperative && resource.redeclarable ? [] : entry.claims;
    const rivals = others.filter((it) => it !== own && this.#binds(it, own !== undefined));
    const rival = [...repeated ? [repeated] : [], ...rivals].find((it) => conflicts(it.want, want));
    if (rival) throw conflict(id, [rival, { playbook: this.#playbook, at: origin.at?.() }]);

    const unmoved: Claim = {
      playbook: this.#playbook,
      phase: this.#phaseOf(own, origin),
      want: { ...repeated?.want, ...defined(want) },
      ...mergeNotify(repeated, origin),
      at: own?.at,
      weak: origin.weak,
    };
    this.#declared.set(key, this.phase);
    const unedited = !!this.unedited && !!own?.at?.startsWith(`${this.unedited}:`);
    if (unedited && sameJson(unmoved, own)) return undefined;
    const claim = again ? unmoved : { ...unmoved, at: origin.at?.() };
    if (sameJson(claim, own)) return undefined;
    this.#set(key, { ...entry, claims: [...entry.claims.filter((it) => it !== own), claim] });
    return !own ? "new declaration" : sameJson(claim.want, own.want) ? undefined : "changed declaration";
  }

  /** Throws if a sync still declares the entry. Returns whether this playbook's claim on it is left over. */
  contest(entry: Entry, subject: string, { at }: Origin): boolean {
    const claims = entry.claims.filter(({ phase }) => phase === "sync");
    const own = this.own({ ...entry, claims });
    const rival = claims.find((it) => it === own ? this.isDeclared(entryKey(entry)) : this.#binds(it, false));
    if (rival) throw conflict(subject, [rival, { playbook: this.#playbook, at: at?.() }]);
    return own !== undefined;
  }

  update(key: string, fields: Partial<Entry>): void {
    const entry = this.#engine.ledger.entry(key);
    if (entry) this.#set(key, { ...entry, ...fields });
  }

  lapse(entry: Entry): void {
    const own = this.own(entry);
    this.update(entryKey(entry), {
      claims: entry.claims.map((it) => it === own ? { ...it, lapsed: true } : it),
    });
  }

  /** Gives an entry another id, unless that has an entry already. */
  move(key: string, id: string): void {
    const { ledger } = this.#engine;
    const entry = ledger.entry(key);
    if (!entry || ledger.entry(entryKey({ ...entry, id }))) return;
    this.#set(key, undefined);
    this.#set(entryKey({ ...entry, id }), { ...entry, id });
  }

  /** Lets go of a thing. The last owner to do so ends its entry. */
  drop(key: string): void {
    const entry = this.#engine.ledger.entry(key);
    const claims = entry?.claims.filter(({ playbook }) => playbook !== this.#playbook) ?? [];
    this.#set(key, entry && claims.length > 0 ? { ...entry, claims } : undefined);
  }

  /** Brings back entries as they were, without the claims of playbooks that have gone since. */
  restore(formers: readonly EntrySnapshot[]): void {
    for (const { key, entry } of formers.toReversed()) {
      const claims = entry?.claims.filter(({ playbook }) => this.#engine.ledger.playbook(playbook)) ?? [];
      this.#set(key, entry && claims.length > 0 ? { ...entry, claims } : undefined);
    }
  }

  /** Puts the entries back, except those of things that are still changed. */
  rewind(stillChanged: ReadonlySet<string>): void {
    this.restore(this.#formers.all().filter(({ key }) => !stillChanged.has(key)));
    this.close((key) => stillChanged.has(key));
  }

  /** Makes the entries final, other than those that stay open, and returns them as they were. */
  close(isOpen: (key: string) => boolean = () => false): EntrySnapshot[] {
    const formers = this.#formers.all().filter(({ key }) => !isOpen(key));
    for (const { key } of formers) this.#formers.set(key, undefined);
    return formers;
  }

  /** What `del` declares stays, unless the playbook held it before. What `del` orders stays in any case. */
  #phaseOf(own: Claim | undefined, { imperative }: Origin): Phase {
    if (this.phase === "del") return imperative ? "del" : own?.phase ?? "del";
    return imperative ? "add" : this.phase;
  }

  /** Whether another playbook's claim stands. A co-owner that runs later may come to want the same. */
  #binds({ playbook, lapsed, weak }: Claim, coOwned: boolean): boolean {
    const { leaving, notYetRun: pending } = this.#engine;
    return !lapsed && !weak && !leaving.has(playbook) && !(coOwned && pending.has(playbook));
  }

  #set(key: string, entry: Entry | undefined): void {
    const { ledger } = this.#engine;
    if (!this.#formers.get(key)) {
      this.#formers.set(key, { playbook: this.#playbook, key, entry: ledger.entry(key) });
    }
    ledger.setEntry(key, entry);
  }
}

function conflicts(a: Want, b: Want): boolean {
  return Object.entries(defined(b)).some(([field, value]) => (a[field] ?? value) !== value);
}

function conflict(id: string, sides: Pick<Claim, "playbook" | "at">[]): Failure {
  const names = sides.map(({ playbook, at }) => at ? `${playbook} (${at})` : playbook);
  return new Failure(
    `${names.join(" and ")} want different things of ${id}`,
    "Declare it in one place only.",
  );
}

function defined(want: Want): Want {
  return Object.fromEntries(Object.entries(want).filter(([, value]) => value !== undefined));
}
