import { removeIfPresent } from "../system/fs/files.ts";
import type { State } from "./state.ts";

const PULL = "pull.json";

export interface Pull {
  /** The last that was pulled or pushed. */
  commit?: string;
  branch?: string;
  /** The last that this host pushed. */
  pushed?: string;
  /** What the tree is on its way to, from before the first file changes. */
  next?: { commit: string; branch: string };
  /** When a pull was last tried, and why that failed. */
  at?: string;
  error?: string;
  lastSuccess?: string;
}

export function readLastPull(state: State): Pull | undefined {
  return state.read<Pull>(PULL, () => true);
}

export function recordPull(state: State, fields: Pull): Promise<void> {
  return state.write(PULL, { ...readLastPull(state), ...fields });
}

export function forgetPull(state: State): void {
  removeIfPresent(state.system, `${state.dir}/${PULL}`);
}
