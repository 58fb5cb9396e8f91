import type { RunError } from "./history.ts";
import type { RunHeader } from "./records.ts";
import type { State } from "./state.ts";

const STATUS = "status.json";

export interface RunSummary extends Omit<RunHeader, "verb"> {
  /** Its number in the history, which has only runs that changed something or failed. */
  id?: number;
  seconds: number;
  changes: number;
  errors: readonly RunError[];
  /** The commit that was last pulled. */
  commit?: string;
}

interface Status {
  lastRun?: RunSummary;
  /** The last sync of all playbooks that had no error. */
  lastSuccess?: RunSummary;
  /** The last run whose changes were not rolled back. */
  lastChange?: RunSummary;
}

export function readStatus(state: State): Status {
  return state.readExpendable<Status>(STATUS, isValid) ?? {};
}

function isValid({ lastRun, lastSuccess, lastChange }: Status): boolean {
  return [lastRun, lastSuccess ?? lastRun, lastChange ?? lastRun].every((run) =>
    run && Date.parse(run.started) >= 0 && run.errors.every(({ message }) => typeof message === "string")
  );
}

export function recordRun(
  state: State,
  ended: Omit<RunSummary, "seconds"> & { seconds?: number },
  { fullSync, leftChanges }: { fullSync?: boolean; leftChanges?: boolean } = {},
): Promise<void> {
  const lastRun = { ...ended, seconds: ended.seconds ?? (Date.now() - Date.parse(ended.started)) / 1000 };
  const status: Status = { ...readStatus(state), lastRun };
  if (fullSync && lastRun.errors.length === 0) status.lastSuccess = lastRun;
  if (leftChanges) status.lastChange = lastRun;
  return state.write(STATUS, status);
}
