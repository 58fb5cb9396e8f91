import { basename } from "@std/path/posix";
import { Failure } from "../errors.ts";
import type { Content } from "../resources/resource.ts";
import { makeDirs, sha256 } from "../system/files.ts";
import type { State } from "./state.ts";

/** Earlier contents of files. Copies are named by content, so the same edit is saved only once. */
export class Copies {
  readonly #state: State;
  readonly #held = new Map<string, Uint8Array>();

  constructor(state: State) {
    this.#state = state;
  }

  /** Saves a file in the state, and resolves to where. */
  async save({ path, sha256: digest }: Content): Promise<string> {
    const { system } = this.#state;
    const copy = this.#pathOf(path, digest);
    if (!system.stat(copy)) {
      makeDirs(system, this.#dir, 0o700);
      await system.write(copy, await this.#readUnchanged(path, digest), { mode: 0o600 });
    }
    return system.locate(copy);
  }

  /** Keeps a file for this run alone: enough for what tend wrote itself and could write again. */
  async hold({ path, sha256: digest }: Content): Promise<void> {
    this.#held.set(digest, await this.#readUnchanged(path, digest));
  }

  async load({ path, sha256: digest }: Content): Promise<Uint8Array> {
    const { system } = this.#state;
    const copy = this.#pathOf(path, digest);
    const content = this.#held.get(digest) ?? system.read(copy);
    if (content && await sha256(content) === digest) return content;
    throw new Failure(
      `the saved copy of ${path} is ${content ? "damaged" : "missing"}: ${system.locate(copy)}`,
      "Restore it from a backup, or use `tend del --keep` to leave the host as it is.",
    );
  }

  reserve(name: string): string {
    makeDirs(this.#state.system, this.#dir, 0o700);
    return `${this.#dir}/${new Date().toISOString().replace(/[-:.]/g, "")}-${name}`;
  }

  get #dir(): string {
    return `${this.#state.dir}/saved`;
  }

  #pathOf(path: string, digest: string): string {
    return `${this.#dir}/${digest.slice(0, 16)}-${basename(path).slice(0, 60).toWellFormed()}`;
  }

  async #readUnchanged(path: string, digest: string): Promise<Uint8Array> {
    const content = this.#state.system.read(path);
    if (content && await sha256(content) === digest) return content;
    throw new Failure(`${path} changed while tend was reading it`, "Run tend again.");
  }
}
