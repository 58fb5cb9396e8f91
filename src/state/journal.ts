import { readText, removeIfPresent } from "../system/fs/files.ts";
import { JOURNAL, LedgerFile } from "./ledger_file.ts";
import type { State } from "./state.ts";

/** An edit sets a row, or deletes it if `row` is missing. */
interface Edit {
  table: string;
  key: string;
  row?: unknown;
}

/** A line's edits count together or not at all, and apply only to the ledger file of the same generation. */
interface Line {
  generation: number;
  edits: Edit[];
}

/** Rows keep the order in which they were first set. They are replaced, never mutated. */
export interface Table<Row> {
  all(): Row[];
  get(key: string): Row | undefined;
  set(key: string, row: Row | undefined): void;
}

/** Compares JSON values that the same code built, so that their fields are in the same order. */
export function sameJson(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/**
 * Keeps the ledger's tables on disk. A run appends its edits to the journal file, which is cheap enough to
 * do before every change, and writes the ledger file once, at its end. Opening replays what a killed run left.
 */
export class Journal<Rows extends object> {
  readonly #state: State;
  readonly #file: LedgerFile<Partial<{ [Name in keyof Rows]: Rows[Name][] }>>;
  readonly #document: Partial<{ [Name in keyof Rows]: Rows[Name][] }>;
  readonly #tables = new Map<string, Map<string, unknown>>();
  #generation: number;
  #appended: Edit[];
  #pending: Edit[] = [];

  constructor(state: State, isValid: (document: { [Name in keyof Rows]?: Rows[Name][] }) => boolean) {
    this.#state = state;
    const text = readText(state.system, `${state.dir}/${JOURNAL}`) ?? "";
    const lines = this.#parseLines(text);
    this.#file = new LedgerFile(state, isValid, { text, generations: lines.map((it) => it.generation) });
    const { document } = this.#file;
    this.#document = document ?? {};
    this.#generation = document?.generation ?? 0;
    const current = lines.filter(({ generation }) => generation === this.#generation);
    this.#appended = current.flatMap(({ edits }) => edits);
  }

  table<Name extends keyof Rows & string>(name: Name, toKey: (row: Rows[Name]) => string): Table<Rows[Name]> {
    const rows = new Map(this.#document[name]?.map((row) => [toKey(row), row]));
    this.#tables.set(name, rows);
    for (const edit of this.#appended) if (edit.table === name) apply(rows, edit);
    return {
      all: () => [...rows.values()],
      get: (key) => rows.get(key),
      set: (key, row) => {
        if (sameJson(rows.get(key), row)) return;
        apply(rows, { key, row });
        this.#pending.push({ table: name, key, row });
      },
    };
  }

  /** Restores the ledger file or its copy, if need be. A run does this before it changes anything. */
  repair(): Promise<void> {
    return this.#file.repair();
  }

  /** Appends the pending edits to the journal file. */
  save(): void {
    if (this.#pending.length === 0) return;
    const line = this.#state.stringify({ generation: this.#generation, edits: this.#pending });
    // The leading newline separates this line from one that a crash may have cut short.
    this.#state.system.append(`${this.#state.dir}/${JOURNAL}`, `\n${line}`);
    this.#appended = this.#appended.concat(this.#pending.splice(0));
  }

  /** Folds the edits into the ledger file. Writes nothing if there are none. */
  async close(): Promise<void> {
    if (this.#appended.length + this.#pending.length > 0) {
      const tables = Object.fromEntries([...this.#tables].map(([name, rows]) => [name, [...rows.values()]]));
      await this.#file.write({ generation: this.#generation + 1, ...tables });
      this.#generation++;
      this.#appended = [];
      this.#pending = [];
    }
    removeIfPresent(this.#state.system, `${this.#state.dir}/${JOURNAL}`);
  }

  #parseLines(text: string): Line[] {
    return text.split("\n").flatMap((line) => {
      try {
        return [this.#state.parse<Line>(JOURNAL, line, ({ edits }) => Array.isArray(edits))];
      } catch (error) {
        // A line is written before its change is made, so one that was cut short can be ignored.
        if (error instanceof Error && error.cause instanceof SyntaxError) return [];
        throw error;
      }
    });
  }
}

function apply(rows: Map<string, unknown>, { key, row }: Omit<Edit, "table">): void {
  if (row === undefined) rows.delete(key);
  else rows.set(key, row);
}
