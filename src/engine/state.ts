import { EXIT, Failure, messageOf } from "../errors.ts";
import { makeDirs, readText, saveFile } from "../system/files.ts";
import type { System } from "../system/system.ts";

const FORMAT = 1;

/** tend's private directory: versioned JSON documents, saved copies and the lock. */
export class State {
  constructor(readonly system: System, readonly dir: string) {}

  /** Makes the directory if needed, and holds the lock until the process ends. */
  lock(): void {
    makeDirs(this.system, this.dir, 0o700);
    if (this.system.lock(`${this.dir}/lock`)) return;
    throw new Failure(
      `another run holds ${this.system.locate(this.dir)}/lock`,
      "Try again when it ends.",
      EXIT.locked,
    );
  }

  /** The name that `init` recorded. */
  hostName(): string | undefined {
    return this.read<{ name: string }>("host.json", ({ name }) => typeof name === "string")?.name;
  }

  recordHostName(name: string): Promise<void> {
    return this.write("host.json", { name });
  }

  read<T>(name: string, isWhole: (document: T) => boolean): T | undefined {
    const path = `${this.dir}/${name}`;
    const text = readText(this.system, path);
    if (text === undefined) return undefined;
    const place = this.system.locate(path);
    try {
      const document: T & { format: number } = JSON.parse(text);
      if (document.format > FORMAT) {
        throw new Failure(`${place} is from a newer tend (format ${document.format})`, "Upgrade tend.");
      }
      if (document.format === FORMAT && isWhole(document)) return document;
      throw new Error("fields are missing");
    } catch (error) {
      if (error instanceof Failure) throw error;
      throw new Failure(
        `${place} is damaged: ${messageOf(error)}`,
        "Repair it, or restore it from a backup.",
      );
    }
  }

  write(name: string, document: object): Promise<void> {
    const content = `${JSON.stringify({ format: FORMAT, ...document }, null, 1)}\n`;
    return saveFile(this.system, `${this.dir}/${name}`, { content, mode: 0o600 });
  }
}
