import type { Problem } from "./history.ts";
import type { RunHeader } from "./records.ts";
import type { State } from "./state.ts";

const STATUS = "status.json";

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

/** Only a sync of all playbooks answers for the whole host. */
export function isWholeSync({ command }: RunHeader): boolean {
  return command === "sync" || command === "sync --no-pull";
}

export function statusOf(state: State): Status {
  return state.read<Status>(STATUS, ({ lastRun }) => Array.isArray(lastRun?.errors)) ?? {};
}

export function recordRun(state: State, ended: Omit<Summary, "seconds">, changing = false): Promise<void> {
  const run = { ...ended, seconds: (Date.now() - Date.parse(ended.started)) / 1000 };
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
