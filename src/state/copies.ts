import { basename } from "@std/path/posix";
import { Failure } from "../errors.ts";
import { sha256, type Source, toSource } from "../system/fs/source.ts";
import { sameJson } from "./journal.ts";
import type { Content } from "./records.ts";
import type { State } from "./state.ts";

/** What someone may miss: originals, hand edits, pruned files. */
const SAVED = "saved";
/** What tend wrote itself, which only a rollback or an undo needs. */
const REPLACED = "replaced";
/** What a resource keeps about a thing. */
const CUBBIES = "things";
/** Since when each file in saved/ has not been needed. */
const INDEX = "saved.json";

/** Earlier contents of files. Copies are named by content, so the same edit is saved only once. */
export class Copies {
  readonly #state: State;

  constructor(state: State) {
    this.#state = state;
  }

  /** Saves a file that is not tend's own work, and resolves to where. */
  async save(content: Content): Promise<string> {
    return this.#state.system.locate(await this.#copy(content, SAVED));
  }

  /** Keeps a file that tend wrote, for as long as its run can be taken back. */
  async keepForUndo(content: Content): Promise<void> {
    if (!this.#find(content)) await this.#copy(content, REPLACED);
  }

  /** Where a copy is, or should be. */
  locate(content: Content): string {
    return this.#state.system.locate(this.#find(content) ?? this.#pathOf(content, SAVED));
  }

  async load(content: Content): Promise<Source> {
    const copy = this.#find(content);
    const source = copy && this.#state.system.open(copy);
    if (source && await sha256(source) === content.sha256) return source;
    throw new Failure(
      `the saved copy of ${content.path} is ${source ? "damaged" : "missing"}: ${this.locate(content)}`,
      "Restore it from a backup, or use `tend del --keep` to leave the host as it is.",
    );
  }

  reservePath(name: string): string {
    return `${this.#state.ensureDir(SAVED)}/${compactTimestamp()}-${name}`;
  }

  async privateDir(id: string): Promise<string> {
    return `${this.#state.dir}/${CUBBIES}/${nameOf({ path: id, sha256: await sha256(toSource(id)) })}`;
  }

  /** Drops the cubbies of all but these things. */
  async trimPrivateDirs(ids: readonly string[]): Promise<void> {
    const { system, dir } = this.#state;
    const paths = system.list(`${dir}/${CUBBIES}`).map((name) => `${dir}/${CUBBIES}/${name}`);
    const needed = paths.length > 0 ? await Promise.all(ids.map((id) => this.privateDir(id))) : [];
    for (const path of paths) if (!needed.includes(path)) system.removeAll(path);
  }

  /**
   * Drops the copies that are not needed: tend's own at once, and the others after `days`. What was reserved
   * `since` the history's oldest run counts as needed.
   */
  async trim(needed: readonly Content[], { days, since }: { days: number; since: string }): Promise<void> {
    const { system, dir } = this.#state;
    const names = new Set(needed.map(nameOf));
    const unneeded = (place: string): string[] =>
      system.list(`${dir}/${place}`).filter((it) => !names.has(it));
    for (const name of unneeded(REPLACED)) system.remove(`${dir}/${REPLACED}/${name}`);

    const known = this.#state.read<{ spare: Record<string, string> }>(INDEX, ({ spare }) => !!spare)?.spare ??
      {};
    const spare: Record<string, string> = {};
    // Anything else there is not tend's to remove.
    const isOurs = (name: string): boolean =>
      /^[\da-f]{16}-/.test(name) || (/^\d{8}T\d{9}Z-/.test(name) && name < compactTimestamp(since));
    for (const name of unneeded(SAVED).filter(isOurs)) {
      const from = known[name] ?? new Date().toISOString();
      if (Date.now() - Date.parse(from) >= days * 86_400_000) system.removeAll(`${dir}/${SAVED}/${name}`);
      else spare[name] = from;
    }
    if (!sameJson(spare, known)) await this.#state.write(INDEX, { spare });
  }

  async #copy(content: Content, place: string): Promise<string> {
    const { system } = this.#state;
    const copy = this.#pathOf(content, place);
    if (system.stat(copy)) return copy;
    const source = system.open(content.path);
    if (!source) throw new Failure(`${content.path} went away while tend was reading it`, "Run tend again.");
    this.#state.ensureDir(place);
    await system.write(copy, source, { mode: 0o600, sha256: content.sha256 });
    return copy;
  }

  #find(content: Content): string | undefined {
    return [SAVED, REPLACED].map((it) => this.#pathOf(content, it)).find((it) => this.#state.system.stat(it));
  }

  #pathOf(content: Content, place: string): string {
    return `${this.#state.dir}/${place}/${nameOf(content)}`;
  }
}

/** A time as part of a file's name. */
export function compactTimestamp(time = new Date().toISOString()): string {
  return time.replace(/[-:.]/g, "");
}

function nameOf({ path, sha256 }: Content): string {
  return `${sha256.slice(0, 16)}-${basename(path).slice(0, 60).toWellFormed()}`;
}
