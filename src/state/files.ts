import { errorMessage, Failure } from "../errors.ts";
import type { mapStrings } from "../redaction.ts";
import { readText, saveFile } from "../system/fs/files.ts";
import type { System } from "../system/system.ts";

/** Format 2 only adds to format 1, so that is read as it is. */
const FORMAT = 2;

/** Whether a document has the fields that its reader relies on. */
export type Validator<T> = (document: T) => boolean;

export class NewerFormat extends Failure {}

export class Damaged extends Failure {
  constructor(readonly file: string, readonly problem: string, remedy: string) {
    super(problem, remedy);
  }
}

/** A directory of versioned JSON documents. */
export class StateFiles {
  constructor(readonly system: System, readonly dir: string) {}

  /** Returns where a file is, for messages. */
  locate(name: string): string {
    return this.system.locate(`${this.dir}/${name}`);
  }

  /** `remedy` is a way to go on if the document is damaged, other than a backup. */
  read<T>(name: string, isValid: Validator<T>, remedy?: string): T | undefined {
    const text = readText(this.system, `${this.dir}/${name}`);
    return text === undefined ? undefined : this.parse(name, text, isValid, remedy);
  }

  /** Reads a document that holds nothing of value. One that is damaged counts as missing, and is written anew. */
  readExpendable<T>(name: string, isValid: Validator<T>): T | undefined {
    try {
      return this.read(name, isValid);
    } catch (error) {
      if (error instanceof NewerFormat) throw error;
      return undefined;
    }
  }

  parse<T>(name: string, text: string, isValid: Validator<T>, remedy?: string): T {
    const location = this.locate(name);
    try {
      const { format, ...document } = JSON.parse(text, this.reviver(text));
      if (format > FORMAT) {
        throw new NewerFormat(`${location} is from a newer tend (format ${format})`, "Upgrade tend.");
      }
      if (format >= 1 && isValid(document)) return document;
      throw new Error("fields are missing");
    } catch (error) {
      if (error instanceof Failure) throw error;
      const problem = `${location} is damaged: ${errorMessage(error)}`;
      const advice = `Repair it, or restore it from a backup.${remedy ? ` ${remedy}` : ""}`;
      throw Object.assign(new Damaged(name, problem, advice), { cause: error });
    }
  }

  stringify(document: object, indent?: number): string {
    return JSON.stringify({ format: FORMAT, ...document }, this.replacer(), indent);
  }

  write(name: string, document: object): Promise<void> {
    return this.writeText(name, `${this.stringify(document, 1)}\n`);
  }

  writeText(name: string, content: string): Promise<void> {
    return saveFile(this.system, `${this.dir}/${name}`, { content, mode: 0o600 });
  }

  protected reviver: (text: string) => ReturnType<typeof mapStrings> | undefined = () => undefined;
  protected replacer: () => ReturnType<typeof mapStrings> | undefined = () => undefined;
}
