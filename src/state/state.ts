import { mapStrings } from "../redaction.ts";
import { makeDirs } from "../system/fs/files.ts";
import { StateFiles } from "./files.ts";
import { Vault } from "./vault.ts";

/** tend's private directory. In its documents, a token from the vault stands in for each secret. */
export class State extends StateFiles {
  #vault?: Vault;

  get vault(): Vault {
    return this.#vault ??= new Vault(new StateFiles(this.system, this.dir));
  }

  /** Gives the name that `init` recorded. */
  hostName(): string | undefined {
    return this.read<{ name: string }>("host.json", ({ name }) => typeof name === "string")?.name;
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

  // Every token has a NUL, so most documents can be read without opening the vault.
  protected override reviver = (text: string) =>
    text.includes("\\u0000") ? mapStrings((it) => this.vault.reveal(it)) : undefined;
  protected override replacer = () =>
    this.vault.isEmpty ? undefined : mapStrings((it) => this.vault.hide(it));
}
