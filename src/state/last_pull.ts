import { removeIfPresent } from "../system/fs/files.ts";
import type { State } from "./state.ts";

const PULL_FILE = "pull.json";

export interface Pull {
  /** This commit was the last to be pulled or pushed. */
  commit?: string;
  branch?: string;
  /** This commit was the last that this host pushed. */
  pushed?: string;
  /** A checkout records its target before it changes a file, so that the next run can finish it. */
  next?: { commit: string; branch: string };
  /** The last pull was tried at this time. If it failed, `error` says why. */
  at?: string;
  error?: string;
  lastSuccess?: string;
}

export function readLastPull(state: State): Pull | undefined {
  return state.read<Pull>(PULL_FILE, () => true);
}

export function recordPull(state: State, fields: Pull): Promise<void> {
  return state.write(PULL_FILE, { ...readLastPull(state), ...fields });
}

export function forgetPull(state: State): void {
  removeIfPresent(state.system, `${state.dir}/${PULL_FILE}`);
}
