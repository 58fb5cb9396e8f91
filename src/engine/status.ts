import { removeIfPresent } from "../system/files.ts";
import type { Problem } from "./history.ts";
import type { RunHeader } from "./records.ts";
import type { State } from "./state.ts";

const STATUS = "status.json";
const PULL = "pull.json";
const PAUSE = "pause.json";

export interface Summary extends RunHeader {
  /** Its number in the history, which has only runs that changed something or failed. */
  id?: number;
  seconds: number;
  changes: number;
  errors: readonly Problem[];
  /** The one that was last pulled. */
  commit?: string;
}

export interface Status {
  lastRun?: Summary;
  /** The last sync of all playbooks that had no error. */
  lastSuccess?: Summary;
  /** The last run whose changes were not rolled back. */
  lastChange?: Summary;
}

export interface Pause {
  since: string;
  until?: string;
  reason?: string;
}

/** Only a sync of all playbooks answers for the whole host. */
export function isWholeSync({ command }: RunHeader): boolean {
  return command === "sync" || command === "sync --no-pull";
}

export function statusOf(state: State): Status {
  return state.read<Status>(STATUS, ({ lastRun }) => Array.isArray(lastRun?.errors)) ?? {};
}

export function recordRun(state: State, run: Summary, changing = false): Promise<void> {
  const { lastSuccess, lastChange } = statusOf(state);
  return state.write(
    STATUS,
    {
      lastRun: run,
      lastSuccess: isWholeSync(run) && run.errors.length === 0 ? run : lastSuccess,
      lastChange: changing ? run : lastChange,
    } satisfies Status,
  );
}

/** The pause that is in force, if any. */
export function pauseOf(state: State): Pause | undefined {
  const pause = state.read<Pause>(PAUSE, ({ since }) => typeof since === "string");
  return pause?.until && Date.parse(pause.until) <= Date.now() ? undefined : pause;
}

/** Needs no lock, so that it also works while a run is under way. */
export async function setPause(state: State, pause: Pause | undefined): Promise<void> {
  if (pause) await state.write(PAUSE, pause);
  else removeIfPresent(state.system, `${state.dir}/${PAUSE}`);
}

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

export function pullOf(state: State): Pull | undefined {
  return state.read<Pull>(PULL, () => true);
}

export function recordPull(state: State, fields: Pull): Promise<void> {
  return state.write(PULL, { ...pullOf(state), ...fields });
}

export function forgetPull(state: State): void {
  removeIfPresent(state.system, `${state.dir}/${PULL}`);
}
