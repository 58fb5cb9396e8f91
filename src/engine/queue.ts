import { Failure } from "../errors.ts";
import { nextTurn, onIdle, onUncaughtError, untilIdle } from "../system/process/event_loop.ts";
import { interruptible, stopIfInterrupted } from "../system/process/signals.ts";
import { captureCaller, findCallSite, LocatedError, withCallSite } from "./call_site.ts";
import type { Origin } from "./claims.ts";

type Work = (origin: Origin) => unknown;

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

  constructor(readonly playbook: string) {}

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
    if (!this.#open) return Promise.reject(new LateCall(this.playbook, origin.at?.()));
    this.#hasNewCalls = true;
    const result = this.#tail.then(async () => {
      if (this.#failure) throw this.#failure;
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
    try {
      return work(this.#givenOrigin ?? { at: () => findCallSite(captureCaller(callee)) });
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
    using _uncaught = onUncaughtError((error) => {
      if (error instanceof LateCall && error.playbook !== this.playbook) return false;
      this.#failure ??= withCallSite(error);
      return true;
    });
    let thrown: Error | undefined;
    try {
      const stuck = Promise.withResolvers<never>();
      using _watch = onIdle(() => stuck.reject(new Failure("it awaits a promise that can never resolve")));
      await interruptible(Promise.race([body(), stuck.promise]));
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
    if (this.#failure ?? thrown) throw this.#failure ?? thrown;
  }
}
