import { Failure } from "../errors.ts";
import { mapStrings } from "../redaction.ts";
import { makeDirs } from "../system/fs/files.ts";
import type { System } from "../system/system.ts";
import { compactTimestamp } from "./timestamp.ts";
import { StateFiles } from "./files.ts";
import { Vault } from "./vault.ts";

/** tend's private directory. In its documents, a token from the vault stands in for each secret. */
export class State extends StateFiles {
  #vault?: Vault;
  readonly #warnings = new Set<string>();
  readonly #onWarning?: (message: string) => void;

  constructor(system: System, dir: string, onWarning?: (message: string) => void) {
    super(system, dir);
    this.#onWarning = onWarning;
  }

  /** Reports damage that tend can work around. It does so once, however often the file is read. */
  warn(message: string): void {
    if (!this.#warnings.has(message)) this.#onWarning?.(message);
    this.#warnings.add(message);
  }

  get vault(): Vault {
    return this.#vault ??= new Vault(new StateFiles(this.system, this.dir));
  }

  /** Gives the name that `init` recorded. */
  hostName(): string | undefined {
    const remedy = "Or name this host again: tend init --host NAME";
    return this.read<{ name: string }>("host.json", ({ name }) => typeof name === "string", remedy)?.name;
  }

  recordHostName(name: string): Promise<void> {
    return this.write("host.json", { name });
  }

  /** Gives the path of the directory, or of one in it, and makes that if need be. */
  ensureDir(name = "."): string {
    const dir = this.system.resolve(`${this.dir}/${name}`);
    makeDirs(this.system, dir, 0o700);
    return dir;
  }

  /** Makes a directory that is never trimmed. */
  newAsideDir(): string {
    return this.ensureDir(`aside/${compactTimestamp()}`);
  }

  /** Moves those of the files that exist to such a directory, and returns that if there are any. */
  setAside(names: readonly string[]): string | undefined {
    const present = names.filter((name) => this.system.stat(`${this.dir}/${name}`));
    if (present.length === 0) return undefined;
    const aside = this.newAsideDir();
    for (const name of present) {
      if (this.system.move(`${this.dir}/${name}`, `${aside}/${name}`)) continue;
      throw new Failure(`cannot move ${this.locate(name)} to another file system`, "Move it away by hand.");
    }
    return aside;
  }

  // Every token has a NUL, so most documents can be read without opening the vault.
  protected override reviver = (text: string) =>
    text.includes("\\u0000") ? mapStrings((it) => this.vault.reveal(it)) : undefined;
  protected override replacer = () =>
    this.vault.isEmpty ? undefined : mapStrings((it) => this.vault.hide(it));
}
