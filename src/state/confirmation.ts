import { StateFiles } from "./files.ts";
import type { State } from "./state.ts";

const CONFIRMATION = "confirmation.json";

/** The last sync that had --confirm-within. It is pending until it has an outcome. */
export interface Confirmation {
  readonly id: string;
  /** The run's start, by which it is found in the history. */
  readonly started: string;
  readonly pid: number;
  /** The length of the window. */
  readonly seconds: number;
  /** The run moves this when it ends, since the window starts then. */
  readonly deadline: string;
  /** A run that is still going at this time is stopped. */
  readonly runLimit: string;
  /** Whether the run had no error. This is missing until it has ended. */
  readonly ok?: boolean;
  /** How often the revert has been started. */
  readonly tries?: number;
  readonly outcome?: "unchanged" | "confirmed" | "reverted" | "revert failed";
}

/** A damaged record counts as none, since it no longer says what to revert and must not block every run. */
export function readConfirmation(state: State): Confirmation | undefined {
  return withoutVault(state).readExpendable<Confirmation>(
    CONFIRMATION,
    ({ started, deadline, runLimit, seconds }) =>
      seconds > 0 && [started, deadline, runLimit].every((time) => Date.parse(time) > 0),
  );
}

export function readPending(state: State): Confirmation | undefined {
  const confirmation = readConfirmation(state);
  return confirmation?.outcome ? undefined : confirmation;
}

/** Only the holder of the lock may call this, so that a run is never both confirmed and reverted. */
export function writeConfirmation(state: State, confirmation: Confirmation): Promise<void> {
  return withoutVault(state).write(CONFIRMATION, confirmation);
}

export function isExpired({ deadline, tries }: Confirmation, now = Date.now()): boolean {
  return !!tries || Date.parse(deadline) <= now;
}

/** The record holds no secret, and is read without the lock while a run may be rewriting the vault. */
function withoutVault({ system, dir }: State): StateFiles {
  return new StateFiles(system, dir);
}
