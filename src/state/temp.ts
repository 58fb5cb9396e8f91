import { discardStaged, isDir } from "../system/fs/files.ts";
import { isWithin } from "../system/fs/paths.ts";
import type { Owner } from "../system/system.ts";
import type { State } from "./state.ts";

const DIR = "temp";
/** Unlike /tmp, it is on disk, and unlike the state, any user can reach it. */
const SHARED = "/var/tmp";

/** A run's temporary files. Each is in the state, or has a symlink there, so the next run finds what is left. */
export class Temp {
  readonly #state: State;
  readonly #dirs: string[] = [];

  constructor(state: State) {
    this.#state = state;
  }

  /** A free path that only root can reach. */
  path(): string {
    return `${this.#state.ensureDir(DIR)}/${crypto.randomUUID()}`;
  }

  /** Makes a private directory for a playbook. */
  dir(owner: Owner): string {
    const { system } = this.#state;
    const record = this.path();
    const dir = isDir(system, SHARED) ? `${system.resolve(SHARED)}/tend-${crypto.randomUUID()}` : record;
    if (dir !== record) system.symlink(record, dir, {});
    system.mkdir(dir, { ...owner, mode: 0o700 });
    this.#dirs.push(dir);
    return dir;
  }

  /** What is in a playbook's directory is no part of the host, and stays out of the ledger. */
  contains(path: string): boolean {
    return this.#dirs.some((dir) => isWithin(path, dir));
  }

  /** The text with a word in place of those directories, whose names differ from run to run. */
  generalize(text: string): string {
    return this.#dirs.reduce((rest, dir) => rest.replaceAll(dir, "TEMP"), text);
  }

  clear(): void {
    const { system, dir } = this.#state;
    for (const name of system.list(`${dir}/${DIR}`)) {
      const path = `${dir}/${DIR}/${name}`;
      if (system.stat(path)?.type === "link") {
        discardStaged(system, system.readLink(path));
        system.removeAll(system.readLink(path));
      }
      system.removeAll(path);
    }
  }
}
