import type { Want } from "../resources/resource.ts";
import type { State } from "./state.ts";

/** The playbook function that made a declaration. */
export type Phase = "add" | "sync" | "del";

/** Services to tell of a change. */
export interface Notify {
  readonly reload?: readonly string[];
  readonly restart?: readonly string[];
}

/** One playbook's hold on a thing. */
export interface Claim extends Notify {
  readonly playbook: string;
  readonly phase: Phase;
  readonly want: Want;
  /** The file and line of the declaration, as of its last change. */
  readonly at?: string;
}

export interface Entry {
  readonly kind: string;
  readonly id: string;
  readonly since: string;
  /** What was there when it was first declared. */
  readonly original: unknown;
  /** Set before tend's first change. What tend never changed, it never reverts. */
  readonly changed?: boolean;
  /** How tend last left it. Any other state is someone else's work. */
  readonly written?: unknown;
  readonly memo?: string[];
  readonly claims: readonly Claim[];
}

export interface Owed {
  readonly service: string;
  readonly verb: "reload" | "restart";
  /** Whether to start it if it is down, as after a reload that killed it. Otherwise it is left down. */
  readonly mustRun?: boolean;
}

export interface PlaybookRecord {
  readonly name: string;
  /** Whether its `add` has succeeded. */
  readonly added: boolean;
  readonly requires: readonly string[];
  readonly owed: readonly Owed[];
}

interface Document {
  playbooks: PlaybookRecord[];
  entries: Entry[];
}

const FILE = "ledger.json";

export function keyOf({ kind, id }: { kind: string; id: string }): string {
  return `${kind} ${id}`;
}

/** Compares JSON values that the same code built, so that their fields are in the same order. */
export function same(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** Undefined when empty, which keeps the field out of the file. */
export function union(a: readonly string[] = [], b: readonly string[] = []): string[] | undefined {
  return a.length + b.length > 0 ? [...new Set([...a, ...b])] : undefined;
}

/** What tend owns and what it found there, oldest first. Records are replaced, never mutated. */
export class Ledger {
  readonly #state: State;
  readonly #playbooks: Map<string, PlaybookRecord>;
  readonly #entries: Map<string, Entry>;
  #dirty = false;

  constructor(state: State) {
    const document = state.read<Document>(
      FILE,
      ({ playbooks, entries }) =>
        playbooks?.every(({ owed, requires }) => Array.isArray(owed) && Array.isArray(requires)) &&
        entries?.every(({ original, claims }) => original !== undefined && Array.isArray(claims)),
    );
    this.#state = state;
    this.#playbooks = new Map(document?.playbooks.map((record) => [record.name, record]));
    this.#entries = new Map(document?.entries.map((entry) => [keyOf(entry), entry]));
  }

  playbooks(): PlaybookRecord[] {
    return [...this.#playbooks.values()];
  }

  playbook(name: string): PlaybookRecord | undefined {
    return this.#playbooks.get(name);
  }

  isAdded(name: string): boolean {
    return this.playbook(name)?.added ?? false;
  }

  /** The added playbooks that require this one. */
  requirers(name: string): string[] {
    return this.playbooks().filter((it) => it.added && it.requires.includes(name)).map((it) => it.name);
  }

  updatePlaybook(name: string, fields: Partial<PlaybookRecord>): void {
    const record = this.playbook(name) ?? { name, added: false, requires: [], owed: [] };
    this.#set(this.#playbooks, name, { ...record, ...fields });
  }

  /** Drops the record of a playbook that is not added and has nothing left to its name. */
  dropIfEmpty(name: string): void {
    const record = this.playbook(name);
    if (record?.added || record?.owed.length || this.claimedBy(name).length > 0) return;
    this.#set(this.#playbooks, name, undefined);
  }

  entries(): Entry[] {
    return [...this.#entries.values()];
  }

  claimedBy(playbook: string): Entry[] {
    return this.entries().filter(({ claims }) => claims.some((claim) => claim.playbook === playbook));
  }

  entry(key: string): Entry | undefined {
    return this.#entries.get(key);
  }

  setEntry(key: string, entry: Entry | undefined): void {
    this.#set(this.#entries, key, entry);
  }

  /** Writes nothing if nothing changed. */
  async save(): Promise<void> {
    if (!this.#dirty) return;
    await this.#state.write(
      FILE,
      { playbooks: this.playbooks(), entries: this.entries() } satisfies Document,
    );
    this.#dirty = false;
  }

  #set<T>(map: Map<string, T>, key: string, value: T | undefined): void {
    if (same(map.get(key), value)) return;
    if (value === undefined) map.delete(key);
    else map.set(key, value);
    this.#dirty = true;
  }
}
