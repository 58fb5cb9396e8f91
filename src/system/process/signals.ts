import { Failure } from "../../errors.ts";
import { setAlarmOnSignals } from "./alarm.ts";
import { nextTurn, withTimeout } from "./event_loop.ts";

/** These are the codes that a shell reports for a process that the signal has killed. */
const EXIT_CODES = [["SIGINT", 130], ["SIGTERM", 143]] as const;
/** `pollSignals` sends this signal to tend itself. It is harmless, since processes ignore it by default. */
const PROBE = "SIGURG";
const PROBE_TIMEOUT_MS = 200;

/** This is process-wide because a signal is sent to the whole process. */
const state = {
  received: undefined as Failure | undefined,
  /** This resolves when the probe signal arrives. It is undefined until signals are caught. */
  probe: undefined as PromiseWithResolvers<void> | undefined,
  polledAt: -Infinity,
  deferrals: 0,
  waiters: new Set<(failure: Failure) => void>(),
};

/** From now on, a signal fails the current work instead of ending the process, and a hangup is ignored. */
export function catchSignals(): void {
  if (state.probe) return;
  state.probe = Promise.withResolvers();
  setAlarmOnSignals(addListeners);
}

function addListeners(): void {
  Deno.addSignalListener(PROBE, () => state.probe?.resolve());
  Deno.addSignalListener("SIGHUP", () => {});
  for (const [signal, exitCode] of EXIT_CODES) {
    Deno.addSignalListener(signal, () => {
      if (state.received) return;
      state.received = new Failure(`interrupted by ${signal}`, undefined, exitCode);
      if (state.deferrals > 0) return;
      for (const reject of state.waiters) reject(state.received);
    });
  }
}

export function interruption(): Failure | undefined {
  return state.received;
}

export function stopIfInterrupted(): void {
  if (state.received && state.deferrals === 0) throw state.received;
}

/**
 * Stops like `stopIfInterrupted`, but first lets in any signal that came during synchronous work. That takes
 * time, so work that can be rolled back may skip it if the last poll was less than `intervalMs` ago.
 */
export async function pollSignals(intervalMs = 0): Promise<void> {
  if (state.probe && performance.now() - state.polledAt >= intervalMs) {
    // Signals arrive in order, so once the probe is here, so is any signal that came before it.
    state.probe = Promise.withResolvers();
    Deno.kill(Deno.pid, PROBE);
    await withTimeout(PROBE_TIMEOUT_MS, state.probe.promise);
    await nextTurn();
    state.polledAt = performance.now();
  }
  stopIfInterrupted();
}

/** Waits for the work, but throws if a signal comes first. */
export async function interruptible<T>(work: T | Promise<T>): Promise<T> {
  const { promise, reject } = Promise.withResolvers<never>();
  state.waiters.add(reject);
  try {
    return await Promise.race([work, promise]);
  } finally {
    state.waiters.delete(reject);
  }
}

/** Until the result is disposed, a signal stops nothing, so that a rollback can finish. */
export function deferSignals(): Disposable {
  state.deferrals++;
  return { [Symbol.dispose]: () => void state.deferrals-- };
}
