import { Failure } from "../errors.ts";
import { nextTurn, onIdle, onUncaughtError, untilIdle } from "../system/process/event_loop.ts";
import { sleep } from "../system/process/exec.ts";
import { interruptible, interruption, stopIfInterrupted } from "../system/process/signals.ts";
import { isHeartbeatLate } from "../system/process/watchdog.ts";
import { captureCaller, findCallSite, LocatedError, withCallSite } from "./call_site.ts";
import type { Origin } from "./claims.ts";
import { Abandoned, TimeLimit } from "./time_limit.ts";

type Work = (origin: Origin) => unknown;

interface Supervision {
  /** The seconds that each run of the queue may take. */
  timeout: number;
  /** Notes that the playbook's code runs, until the result is disposed. */
  enter(): Disposable | undefined;
}

/** A loop may catch every refusal and try again, so any call after these never returns. */
const MAX_REFUSALS = 100;

class LateCall extends LocatedError {
  constructor(readonly playbook: string, site?: string) {
    super(`${site}: this call came after its function had ended`, "Await it.");
  }
}

/**
 * Runs the calls of one playbook function one at a time, awaited or not. A failure that the playbook
 * catches is its own business. One that nobody catches stops the calls behind it.
 */
export class Queue {
  #tail: Promise<unknown> = Promise.resolve();
  #failure?: Error;
  #open = false;
  #hasNewCalls = false;
  #imperative = false;
  #givenOrigin?: Origin;
  #limit?: TimeLimit;
  #refusals = 0;

  constructor(readonly playbook: string, readonly supervision: Supervision) {}

  /** Gives an origin to the calls that the work makes at once, for a caller such as a script, which has no stack. */
  withOrigin<T>(origin: Origin, work: () => T): T {
    this.#givenOrigin = origin;
    try {
      return work();
    } finally {
      this.#givenOrigin = undefined;
    }
  }

  /** The stack of `site` leads to the call in the playbook. */
  add(work: Work, site?: Error): Promise<unknown> {
    const origin = this.#givenOrigin ?? { at: () => findCallSite(site), imperative: this.#imperative };
    const isOutOfTime = this.#isOutOfTime(origin);
    const isRefused = isOutOfTime || !this.#open || interruption();
    if (isRefused && ++this.#refusals > MAX_REFUSALS) return new Promise(() => {});
    if (isOutOfTime) return Promise.reject(new Abandoned());
    if (!this.#open) return Promise.reject(new LateCall(this.playbook, origin.at?.()));
    this.#hasNewCalls = true;
    const result = this.#tail.then(async () => {
      // Calls that find nothing to change never yield, which would keep a signal out.
      if (isHeartbeatLate()) await sleep(0);
      if (this.#failure) throw this.#failure;
      if (this.#isOutOfTime(origin)) throw new Abandoned();
      try {
        stopIfInterrupted();
        return await work(origin);
      } catch (error) {
        throw withCallSite(error, origin.at?.());
      }
    });
    // The pause lets the runtime report an unhandled rejection before the next call starts.
    this.#tail = result.catch(nextTurn);
    // The playbook gets a promise of its own, since the handler above would hide that it has none.
    return result.then((value) => value);
  }

  /** Starts the work in its turn, but does not make later calls wait for its end. */
  async addConcurrent(work: Work, site: Error): Promise<unknown> {
    const origin = await this.add((origin) => origin, site) as Origin;
    const locate = (error: unknown) => Promise.reject(withCallSite(error, origin.at?.()));
    return await Promise.try(work, origin).catch(locate);
  }

  /** Does the work without waiting. The playbook is still on the stack, below `callee`, if its line is needed. */
  callNow(work: Work, callee: () => unknown): unknown {
    const origin = this.#givenOrigin ?? { at: () => findCallSite(captureCaller(callee)) };
    if (this.#isOutOfTime(origin)) throw new Abandoned();
    try {
      return work(origin);
    } catch (error) {
      // The runtime keeps only ten frames, which may all be tend's.
      if (error instanceof Error && !findCallSite(error)) Error.captureStackTrace(error, callee);
      throw error;
    }
  }

  /** Runs the function and all that it queues, and throws the first failure. */
  async run(body: () => unknown, { imperative = false } = {}): Promise<void> {
    stopIfInterrupted();
    this.#imperative = imperative;
    this.#open = true;
    using _note = this.supervision.enter();
    using limit = this.#limit = new TimeLimit(this.supervision.timeout);
    using _uncaught = onUncaughtError((error) => {
      if (error instanceof Abandoned) return true;
      if (error instanceof LateCall && error.playbook !== this.playbook) return false;
      this.#failure ??= withCallSite(error);
      return true;
    });
    let thrown: Error | undefined;
    try {
      const stuck = Promise.withResolvers<never>();
      using _watch = onIdle(() => stuck.reject(new Failure("it awaits a promise that can never resolve")));
      await interruptible(limit.race(Promise.race([body(), stuck.promise])));
    } catch (error) {
      thrown = withCallSite(error);
    }
    // A helper that was not awaited goes on making calls as its own work ends.
    do {
      this.#hasNewCalls = false;
      await this.#tail;
      await untilIdle();
    } while (this.#hasNewCalls);
    this.#open = false;
    stopIfInterrupted();
    const failure = limit.failure ?? this.#failure ?? thrown;
    if (failure) throw failure;
  }

  #isOutOfTime(origin: Origin): boolean {
    return !!(this.#open ? this.#limit?.refuses(() => origin.at?.()) : this.#limit?.failure);
  }
}
