import { errorMessage, Failure } from "../errors.ts";
import { mapStrings } from "../redaction.ts";
import { makeDirs, readText, saveFile } from "../system/fs/files.ts";
import type { System } from "../system/system.ts";
import { VAULT, Vault } from "./vault.ts";

/** Format 2 only adds to format 1, so that is read as it is. */
const FORMAT = 2;

/** tend's private directory: versioned JSON documents, saved copies and the lock. */
export class State {
  #vault?: Vault;

  constructor(readonly system: System, readonly dir: string) {}

  get vault(): Vault {
    return this.#vault ??= new Vault(this);
  }

  /** The name that `init` recorded. */
  hostName(): string | undefined {
    return this.read<{ name: string }>("host.json", ({ name }) => typeof name === "string")?.name;
  }

  recordHostName(name: string): Promise<void> {
    return this.write("host.json", { name });
  }

  read<T>(name: string, isWhole: (document: T) => boolean): T | undefined {
    const text = readText(this.system, `${this.dir}/${name}`);
    return text === undefined ? undefined : this.parse(name, text, isWhole);
  }

  parse<T>(name: string, text: string, isWhole: (document: T) => boolean): T {
    const place = this.system.locate(`${this.dir}/${name}`);
    try {
      const { format, ...document } = JSON.parse(
        text,
        text.includes("\\u0000") ? mapStrings((it) => this.vault.reveal(it)) : undefined,
      );
      if (format > FORMAT) {
        throw new Failure(`${place} is from a newer tend (format ${format})`, "Upgrade tend.");
      }
      if (format >= 1 && isWhole(document)) return document;
      throw new Error("fields are missing");
    } catch (error) {
      if (error instanceof Failure) throw error;
      const problem = `${place} is damaged: ${errorMessage(error)}`;
      throw Object.assign(new Failure(problem, "Repair it, or restore it from a backup."), { cause: error });
    }
  }

  /** With its format, and with no secret in it. */
  stringify(document: object, indent?: number): string {
    const hide = this.vault.isEmpty ? undefined : mapStrings((it) => this.vault.hide(it));
    return JSON.stringify({ format: FORMAT, ...document }, hide, indent);
  }

  write(name: string, document: object): Promise<void> {
    const content = `${
      name === VAULT ? JSON.stringify({ format: FORMAT, ...document }) : this.stringify(document, 1)
    }\n`;
    return saveFile(this.system, `${this.dir}/${name}`, { content, mode: 0o600 });
  }

  /** The path of the directory, or of one in it, which is made if need be. */
  ensureDir(name = "."): string {
    const dir = this.system.resolve(`${this.dir}/${name}`);
    makeDirs(this.system, dir, 0o700);
    return dir;
  }
}
