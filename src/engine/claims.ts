import { Failure } from "../errors.ts";
import type { Resource, Want } from "../resources/resource.ts";
import type { Engine } from "./engine.ts";
import { type Claim, type Entry, keyOf, type Notify, type Phase, same, union } from "./ledger.ts";

/** Where a declaration comes from, and whom it tells. */
export interface Origin extends Notify {
  /** Its file and line. A function, since reading a stack is slow and seldom needed. */
  at(): string | undefined;
}

/** One run's changes to the ledger's entries, remembered so that they can be taken back. */
export class Claims {
  phase: Phase = "sync";
  readonly #engine: Engine;
  readonly #playbook: string;
  readonly #declared = new Map<string, { phase: Phase; origin: Origin }>();
  /** Entries as they were before this run. */
  readonly #previous = new Map<string, Entry | undefined>();

  constructor(engine: Engine, playbook: string) {
    this.#engine = engine;
    this.#playbook = playbook;
  }

  own(entry: Entry | undefined): Claim | undefined {
    return entry?.claims.find(({ playbook }) => playbook === this.#playbook);
  }

  isDeclared(key: string): boolean {
    return this.#declared.has(key);
  }

  /** Records a declaration, unless it conflicts with another. `current` becomes a new entry's original. */
  declare(
    resource: Resource,
    { id, want, current }: { id: string; want: Want; current: unknown },
    origin: Origin,
  ): void {
    const { kind } = resource;
    const key = keyOf({ kind, id });
    const entry = this.#engine.ledger.entry(key) ??
      { kind, id, since: new Date().toISOString(), original: current, claims: [] };
    const own = this.own(entry);
    const earlier = this.#declared.get(key);
    const repeated = earlier?.phase === this.phase && !resource.redeclarable ? own : undefined;
    const rivals = entry.claims.filter((it) => it !== own && this.#binds(it, own !== undefined));
    const rival = [...repeated ? [{ ...repeated, at: earlier?.origin.at() }] : [], ...rivals]
      .find((it) => conflicts(it.want, want));
    if (rival) throw conflict(id, [rival, { playbook: this.#playbook, at: origin.at() }]);

    const claim: Claim = {
      playbook: this.#playbook,
      phase: this.phase === "del" ? own?.phase ?? "del" : this.phase,
      want: { ...repeated?.want, ...defined(want) },
      reload: union(repeated?.reload, origin.reload),
      restart: union(repeated?.restart, origin.restart),
      at: own?.at,
    };
    this.#declared.set(key, { phase: this.phase, origin });
    if (same(claim, own)) return;
    this.#set(key, {
      ...entry,
      claims: [...entry.claims.filter((it) => it !== own), { ...claim, at: origin.at() }],
    });
  }

  update(key: string, fields: Partial<Entry>): void {
    const entry = this.#engine.ledger.entry(key);
    if (entry) this.#set(key, { ...entry, ...fields });
  }

  /** Gives an entry another id, unless that has an entry already. */
  move(key: string, id: string): void {
    const { ledger } = this.#engine;
    const entry = ledger.entry(key);
    if (!entry || ledger.entry(keyOf({ ...entry, id }))) return;
    this.#set(key, undefined);
    this.#set(keyOf({ ...entry, id }), { ...entry, id });
  }

  /** Lets go of a thing. The last owner to do so ends its entry. */
  drop(key: string): void {
    const entry = this.#engine.ledger.entry(key);
    const claims = entry?.claims.filter(({ playbook }) => playbook !== this.#playbook) ?? [];
    this.#set(key, entry && claims.length > 0 ? { ...entry, claims } : undefined);
  }

  /** Puts the entries back, except those of things that are still changed. */
  rewind(stillChanged: ReadonlySet<string>): void {
    for (const [key, entry] of this.#previous) {
      if (!stillChanged.has(key)) this.#engine.ledger.setEntry(key, entry);
    }
  }

  /** Whether another playbook's claim stands. A co-owner that runs later may come to want the same. */
  #binds({ playbook }: Claim, coOwned: boolean): boolean {
    const { leaving, pending } = this.#engine;
    return !leaving.has(playbook) && !(coOwned && pending.has(playbook));
  }

  #set(key: string, entry: Entry | undefined): void {
    const { ledger } = this.#engine;
    if (!this.#previous.has(key)) this.#previous.set(key, ledger.entry(key));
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
