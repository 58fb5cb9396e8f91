import { Failure } from "../../errors.ts";
import { nextTurn, withTimeout } from "./event_loop.ts";

/** Each with the exit code that a shell would show. */
const SIGNALS = [["SIGINT", 130], ["SIGTERM", 143]] as const;
/** What the process sends to itself. Without a listener it does nothing. */
const ECHO = "SIGURG";
const POLL_MS = 200;

let received: Failure | undefined;
/** The next echo, from when signals are caught. */
let echo: PromiseWithResolvers<void> | undefined;
let polledAt = -Infinity;
let shields = 0;
const waiting = new Set<(failure: Failure) => void>();

/** From now on, a signal fails the work in hand instead of ending the process, and a hangup is ignored. */
export function catchSignals(): void {
  if (echo) return;
  echo = Promise.withResolvers();
  Deno.addSignalListener(ECHO, () => echo?.resolve());
  Deno.addSignalListener("SIGHUP", () => {});
  for (const [signal, exit] of SIGNALS) {
    Deno.addSignalListener(signal, () => {
      if (received) return;
      received = new Failure(`interrupted by ${signal}`, undefined, exit);
      if (shields > 0) return;
      for (const reject of waiting) reject(received);
    });
  }
}

/** The signal that has come, if any. */
export function interruption(): Failure | undefined {
  return received;
}

export function stopIfInterrupted(): void {
  if (received && shields === 0) throw received;
}

/**
 * The same, but also for a signal that came while the process was busy, which is seen only once it waits.
 * Work that can be rolled back may let one of the last `slackMs` pass.
 */
export async function pollSignals(slackMs = 0): Promise<void> {
  if (echo && performance.now() - polledAt >= slackMs) {
    // Signals arrive in order, so once this one is here, so is any that came before it.
    echo = Promise.withResolvers();
    Deno.kill(Deno.pid, ECHO);
    await withTimeout(POLL_MS, echo.promise);
    await nextTurn();
    polledAt = performance.now();
  }
  stopIfInterrupted();
}

/** Waits for the work, but throws if a signal comes first. */
export async function interruptible<T>(work: T | Promise<T>): Promise<T> {
  const { promise, reject } = Promise.withResolvers<never>();
  waiting.add(reject);
  try {
    return await Promise.race([work, promise]);
  } finally {
    waiting.delete(reject);
  }
}

/** Until this is disposed, a signal stops nothing. A rollback has to finish. */
export function deferSignals(): Disposable {
  shields++;
  return { [Symbol.dispose]: () => void shields-- };
}
