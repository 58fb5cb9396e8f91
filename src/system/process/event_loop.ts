/** How long to wait for work that nobody awaits. */
const PATIENCE_MS = 3000;
/** Set once something, such as an interval, has kept the process busy for longer than that. */
let restless = false;

export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/**
 * Calls back whenever the process has nothing left to wait for, until disposed. The entry module must not
 * use a top-level await, or the runtime ends the process instead.
 */
export function onIdle(callback: () => void): Disposable {
  function listener(event: Event): void {
    event.preventDefault();
    callback();
  }
  addEventListener("beforeunload", listener);
  return { [Symbol.dispose]: () => removeEventListener("beforeunload", listener) };
}

/** Resolves once no timer, read or child is pending, or when patience runs out. */
export async function untilIdle(): Promise<void> {
  if (restless) return nextTurn();
  const outcome = Promise.withResolvers<boolean>();
  const timer = setTimeout(() => outcome.resolve(true), PATIENCE_MS);
  Deno.unrefTimer(timer);
  using _listener = onIdle(() => outcome.resolve(false));
  restless = await outcome.promise;
  clearTimeout(timer);
}

/** Resolves to undefined if the work takes longer. */
export async function withTimeout<T>(ms: number, work: Promise<T>): Promise<T | undefined> {
  const late = Promise.withResolvers<undefined>();
  // A delay beyond 32 bits would fire at once.
  const timer = setTimeout(() => late.resolve(undefined), Math.min(ms, 2 ** 31 - 1));
  try {
    return await Promise.race([work, late.promise]);
  } finally {
    clearTimeout(timer);
  }
}
