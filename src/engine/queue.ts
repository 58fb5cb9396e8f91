import { Failure } from "../errors.ts";
import { nextTurn, onIdle, untilIdle } from "../system/process/event_loop.ts";
import { interruptible, stopIfInterrupted } from "../system/process/signals.ts";
import { findCallSite, withCallSite } from "./call_site.ts";
import type { Origin } from "./claims.ts";

/** The queue that gets the blame for an error that nobody caught. */
let active: Queue | undefined;

/** Fails the running playbook with an error that nobody caught. False if none is running. */
export function blamePlaybook(error: unknown): boolean {
  active?.fail(error);
  return active !== undefined;
}

/**
 * Runs the operations of one playbook function one at a time, awaited or not. A failure that the
 * playbook catches is its own business. One that nobody catches stops those behind it.
 */
export class Queue {
  #tail: Promise<unknown> = Promise.resolve();
  #failure?: Error;
  #used = false;
  #origin?: Origin;
  #imperative = false;

  /** Gives an origin to the operations that the work adds at once, for a caller that is on no stack. */
  from<T>(origin: Origin, work: () => T): T {
    this.#origin = origin;
    try {
      return work();
    } finally {
      this.#origin = undefined;
    }
  }

  /** `origin` is the call in the playbook. */
  add<T>(operation: (origin: Origin) => T | Promise<T>, site = new Error()): Promise<T> {
    const given = this.#origin;
    if (active !== this) {
      return Promise.reject(
        withCallSite(new Failure("this call came after its function had ended", "Await it."), site),
      );
    }
    this.#used = true;
    const result = this.#tail.then(async () => {
      if (this.#failure) throw this.#failure;
      try {
        stopIfInterrupted();
        return await operation(given ?? { at: () => findCallSite(site), imperative: this.#imperative });
      } catch (error) {
        throw withCallSite(error, site, given?.at?.());
      }
    });
    // The pause lets the runtime report an unhandled rejection before the next operation starts.
    this.#tail = result.catch(nextTurn);
    // A promise of its own, since the handler above would hide that the playbook has none.
    return result.then((value) => value);
  }

  fail(error: unknown): void {
    this.#failure ??= withCallSite(error);
  }

  /** Runs the function and all that it queues, and throws the first failure. */
  async run(body: () => unknown, { imperative = false } = {}): Promise<void> {
    stopIfInterrupted();
    this.#imperative = imperative;
    active = this;
    let thrown: Error | undefined;
    try {
      const stuck = Promise.withResolvers<never>();
      using _watch = onIdle(() => stuck.reject(new Failure("it awaits a promise that can never resolve")));
      await interruptible(Promise.race([body(), stuck.promise]));
    } catch (error) {
      thrown = withCallSite(error);
    }
    // A helper that was not awaited goes on queueing as its own work ends.
    do {
      this.#used = false;
      await this.#tail;
      await untilIdle();
    } while (this.#used);
    active = undefined;
    stopIfInterrupted();
    if (this.#failure ?? thrown) throw this.#failure ?? thrown;
  }
}
