// The watcher is the process that waits for a pending run's deadline, and then reverts the run.

import { EXIT, Failure } from "../../errors.ts";
import { type Confirmation, isExpired, readPending } from "../../state/confirmation.ts";
import { lock, readLockHolder } from "../../state/lock.ts";
import type { State } from "../../state/state.ts";
import { readText } from "../../system/fs/files.ts";
import { shellQuote, sleep } from "../../system/process/exec.ts";
import { interruptible, stopIfInterrupted } from "../../system/process/signals.ts";
import { Context } from "../context.ts";
import { revertUnconfirmed } from "./pending.ts";
import { removeTimer } from "./timer.ts";

/** The one watcher holds this lock, and notes in it which run it watches. */
const WATCHER_LOCK = "watcher.lock";
const POLL_MS = 250;
const START_LIMIT_MS = 30_000;
/** The watcher of a run that has just been confirmed takes a moment to end. */
const HANDOVER_MS = 3000;
const RETRY_MS = 30_000;
/** A run that is told to stop gets this long to roll back. */
const KILL_AFTER_MS = 300_000;

/** Returns once the run that is pending now has an outcome, or at once if another process watches it. */
export async function watch(context: Context): Promise<void> {
  const state = context.state();
  const watched = readPending(state)?.started;
  if (!watched) {
    using locked = tryLock(state);
    if (locked && !readPending(state)) await removeTimer(state);
    return;
  }
  using only = await poll(HANDOVER_MS, () => state.system.lock(`${state.dir}/${WATCHER_LOCK}`, watched));
  if (!only) return;
  const stopRun = runStopper(state);
  let seen = { deadline: "", at: 0 };
  for (;; await sleep(POLL_MS)) {
    stopIfInterrupted();
    const pending = readPending(state);
    if (pending?.started !== watched) return;
    if (pending.deadline !== seen.deadline) seen = { deadline: pending.deadline, at: performance.now() };
    // The window also ends by the monotonic clock, since the run may have set the time back.
    if (!isExpired(pending) && performance.now() - seen.at < pending.seconds * 1000) continue;
    // What an older context has read of the state and the host may be out of date.
    const outcome = await revertIfFree(new Context(context.input, context.output, context.assets), pending);
    if (outcome === "locked") await stopRun(pending);
    if (outcome === "failed") await poll(RETRY_MS, () => readPending(state)?.started !== watched);
  }
}

/** Throws unless a watcher starts, which proves that the timer's command works. */
export async function untilWatched(
  state: State,
  { started }: Confirmation,
  argv: readonly string[],
): Promise<void> {
  if (await poll(START_LIMIT_MS, () => readText(state.system, `${state.dir}/${WATCHER_LOCK}`) === started)) {
    return;
  }
  const remedy = "If the installed tend is older than this one, update it with: tend init";
  throw new Failure(`${shellQuote(argv)} did not start`, remedy);
}

/** Takes the lock, unless another run holds it. */
export function tryLock(state: State): Disposable | undefined {
  try {
    return lock(state);
  } catch (error) {
    if (error instanceof Failure && error.exit === EXIT.locked) return undefined;
    throw error;
  }
}

/** Resolves to the first result that is true, or to the last one within the time. */
export async function poll<T>(ms: number, attempt: () => T): Promise<T> {
  for (const end = performance.now() + ms;; await interruptible(sleep(POLL_MS / 5))) {
    const result = attempt();
    if (result || performance.now() >= end) return result;
  }
}

async function revertIfFree(context: Context, due: Confirmation): Promise<"locked" | "failed" | "done"> {
  using locked = tryLock(context.state());
  if (!locked) return "locked";
  // The last holder of the lock may have confirmed the run, or have moved its deadline.
  const pending = readPending(context.state());
  if (pending?.deadline !== due.deadline) return "done";
  const { ok } = await revertUnconfirmed(context, pending);
  return ok ? "done" : "failed";
}

/** Gives a function that ends the pending run once it is past its limit, gently at first. */
function runStopper(state: State): (pending: Confirmation) => Promise<void> {
  let firstSignalAt: number | undefined;
  return async ({ pid, runLimit, ok }) => {
    if (ok !== undefined || Date.now() < Date.parse(runLimit) || readLockHolder(state)?.pid !== pid) return;
    if (firstSignalAt !== undefined && performance.now() - firstSignalAt < KILL_AFTER_MS) return;
    await state.system.run(["sh", "-c", `kill -s ${firstSignalAt === undefined ? "TERM" : "KILL"} ${pid}`]);
    firstSignalAt ??= performance.now();
  };
}
