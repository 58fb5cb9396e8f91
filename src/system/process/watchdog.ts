// A playbook's code runs under a time limit. While the event loop turns, the limit is an ordinary error, and a
// heartbeat keeps putting off the alarm. So the alarm ends only a process that is blocked.

import { setAlarm } from "./alarm.ts";

const HEARTBEAT_MS = 250;
/** A process that is blocked gets this long beyond its limit, or after a signal, to come back by itself. */
const OVERRUN_GRACE_S = 5;
const SIGNAL_GRACE_S = 8;
/** Outside a watch, as in a rollback, only a timer that a playbook has left behind could block for this long. */
const UNWATCHED_S = 3600;
/** FreeBSD refuses an alarm that is more than three years away. */
const LONGEST_ALARM_S = 365 * 86_400;
/** A command or a wait that is repeated more often than this is part of a loop, so its time counts. */
const FREE_REPEATS = 100;

/** This is process-wide because the alarm is. */
const state = { watch: undefined as Watch | undefined, beatAt: undefined as number | undefined };

/** Measures the time that the process spends outside commands, downloads and waits, until it is disposed. */
export class Watch implements Disposable {
  readonly #outer = state.watch;
  readonly #expiry = Promise.withResolvers<void>();
  readonly #repeats = new Map<string, number>();
  #deadline: number;
  #pauses = 0;
  #pausedAt = 0;

  constructor(limitMs: number) {
    this.#deadline = performance.now() + limitMs;
    if (state.beatAt === undefined) Deno.unrefTimer(setInterval(beat, HEARTBEAT_MS));
    state.watch = this;
    beat();
  }

  /** Resolves once the time is up. It does not keep the event loop from being idle. */
  get expired(): Promise<void> {
    return this.#expiry.promise;
  }

  get leftMs(): number {
    return this.#deadline - (this.#pauses > 0 ? this.#pausedAt : performance.now());
  }

  /** Whether the time is up. This works even while no timer can fire. */
  poll(): boolean {
    if (this.leftMs > 0) return false;
    this.#expiry.resolve();
    return true;
  }

  pause(activity: string): Disposable {
    if (this.#pauses++ === 0) this.#pausedAt = performance.now();
    const resume = (): void => {
      if (--this.#pauses > 0) return;
      const repeats = (this.#repeats.get(activity) ?? 0) + 1;
      this.#repeats.set(activity, repeats);
      if (repeats <= FREE_REPEATS) this.#deadline += performance.now() - this.#pausedAt;
    };
    return { [Symbol.dispose]: resume };
  }

  [Symbol.dispose](): void {
    state.watch = this.#outer;
    beat();
  }
}

/** Stops the clock for work that has a limit of its own. `activity` is the same text for the same work. */
export function pauseWatch(activity: string): Disposable | undefined {
  return state.watch?.pause(activity);
}

/** Whether the event loop has been kept from turning, so that a signal may be waiting. */
export function isHeartbeatLate(): boolean {
  return performance.now() - (state.beatAt ?? Infinity) > 2 * HEARTBEAT_MS;
}

function beat(): void {
  const { watch } = state;
  state.beatAt = performance.now();
  if (!watch) return setAlarm({ seconds: UNWATCHED_S, afterSignal: UNWATCHED_S });
  if (watch.leftMs < -UNWATCHED_S * 1000) return; // A call of tend's own hangs, so the alarm is left to ring.
  const left = watch.poll() ? 0 : Math.min(Math.ceil(watch.leftMs / 1000), LONGEST_ALARM_S);
  setAlarm({ seconds: left + OVERRUN_GRACE_S, afterSignal: SIGNAL_GRACE_S });
}
