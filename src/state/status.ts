import type { RunError } from "./history.ts";
import type { RunHeader } from "./records.ts";
import type { State } from "./state.ts";

const STATUS = "status.json";

export interface RunSummary extends RunHeader {
  /** Its number in the history, which has only runs that changed something or failed. */
  id?: number;
  seconds: number;
  changes: number;
  errors: readonly RunError[];
  /** The one that was last pulled. */
  commit?: string;
}

export interface Status {
  lastRun?: RunSummary;
  /** The last sync of all playbooks that had no error. */
  lastSuccess?: RunSummary;
  /** The last run whose changes were not rolled back. */
  lastChange?: RunSummary;
}

/** Only a sync of all playbooks answers for the whole host. */
export function isWholeSync({ command }: RunHeader): boolean {
  return command === "sync" || command === "sync --no-pull";
}

export function readStatus(state: State): Status {
  return state.read<Status>(STATUS, ({ lastRun }) => Array.isArray(lastRun?.errors)) ?? {};
}

export function recordRun(state: State, ended: Omit<RunSummary, "seconds">, changing = false): Promise<void> {
  const run = { ...ended, seconds: (Date.now() - Date.parse(ended.started)) / 1000 };
  const { lastSuccess, lastChange } = readStatus(state);
  return state.write(
    STATUS,
    {
      lastRun: run,
      lastSuccess: isWholeSync(run) && run.errors.length === 0 ? run : lastSuccess,
      lastChange: changing ? run : lastChange,
    } satisfies Status,
  );
}
