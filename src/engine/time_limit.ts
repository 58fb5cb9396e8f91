import { Failure } from "../errors.ts";
import { onUncaughtError } from "../system/process/event_loop.ts";
import { Watch } from "../system/process/watchdog.ts";
import { withCallSite } from "./call_site.ts";

/** This stops the code of a function that has run out of time. Its failure has been reported already. */
export class Abandoned extends Error {}

/** The time that one function of a playbook has. */
export class TimeLimit implements Disposable {
  /** Once this is set, the function has failed. Its code cannot be stopped, but its calls are refused. */
  failure?: Error;
  readonly #seconds: number;
  readonly #watch: Watch;

  constructor(seconds: number) {
    this.#seconds = seconds;
    this.#watch = new Watch(seconds * 1000);
  }

  /** Waits for the work, but no longer than the limit. */
  async race(work: unknown): Promise<void> {
    const late = await Promise.race([
      Promise.resolve(work).then(() => false),
      this.#watch.expired.then(() => true),
    ]);
    if (late) this.#fail();
  }

  /** Whether a call that is made at this site is too late. */
  refuses(site: () => string | undefined): boolean {
    if (!this.failure && this.#watch.poll()) this.#fail(site());
    return !!this.failure;
  }

  [Symbol.dispose](): void {
    this.#watch[Symbol.dispose]();
  }

  #fail(site?: string): void {
    if (this.failure) return;
    const problem = `it ran for over ${this.#seconds} s, not counting commands, downloads and waits`;
    const remedy = "Look for an endless loop or an await that never ends, or raise tend.run_timeout.";
    this.failure = withCallSite(new Failure(problem, remedy), site);
    // This is never disposed, since the function may wake up at any time.
    onUncaughtError((error) => error instanceof Abandoned);
  }
}
