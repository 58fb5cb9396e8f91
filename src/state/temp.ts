import { discardStaged, isDir } from "../system/fs/files.ts";
import { isWithin } from "../system/fs/paths.ts";
import type { Owner } from "../system/system.ts";
import type { State } from "./state.ts";

const DIR = "temp";
/** Unlike /tmp, this directory is on disk, and unlike the state, any user can reach it. */
const SHARED = "/var/tmp";

/** Each temporary file is in the state or has a symlink there, so that the next run finds what is left. */
export class Temp {
  readonly #state: State;
  readonly #dirs: string[] = [];

  constructor(state: State) {
    this.#state = state;
  }

  /** Returns an unused path that only root can reach. */
  path(): string {
    return `${this.#state.ensureDir(DIR)}/${crypto.randomUUID()}`;
  }

  /** Makes a private directory for a playbook. */
  dir(owner: Owner): string {
    const { system } = this.#state;
    const inState = this.path();
    const dir = isDir(system, SHARED) ? `${system.resolve(SHARED)}/tend-${crypto.randomUUID()}` : inState;
    if (dir !== inState) system.symlink(inState, dir, {});
    system.mkdir(dir, { ...owner, mode: 0o700 });
    this.#dirs.push(dir);
    return dir;
  }

  /** Files in a playbook's temporary directory are no part of the host, and stay out of the ledger. */
  contains(path: string): boolean {
    return this.#dirs.some((dir) => isWithin(path, dir));
  }

  /** Replaces the temporary directories in the text with TEMP, since their names differ from run to run. */
  maskPaths(text: string): string {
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
