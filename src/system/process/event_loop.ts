/** How long to wait for work that nobody awaits. */
const IDLE_LIMIT_MS = 3000;
/** A longer delay does not fit in 32 bits, and would make a timer fire at once. */
export const MAX_DELAY_MS = 2 ** 31 - 1;

// Like the event loop, these belong to the whole process.
const errorHandlers: ((error: unknown) => boolean)[] = [];
const intervals: ReturnType<typeof setInterval>[] = [];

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

/** Keeps errors that nobody caught from ending the process. Handlers get one, newest first, until one accepts it. */
export function onUncaughtError(accept: (error: unknown) => boolean): Disposable {
  for (const type of ["unhandledrejection", "error"]) addEventListener(type, dispatchUncaught);
  errorHandlers.push(accept);
  return { [Symbol.dispose]: () => void errorHandlers.splice(errorHandlers.indexOf(accept), 1) };
}

function dispatchUncaught(event: Event): void {
  const error = Reflect.get(event, event.type === "error" ? "error" : "reason");
  if (errorHandlers.findLast((accept) => accept(error))) event.preventDefault();
}

/** From now on, `untilIdle` waits for each interval only once, so that one playbook's does not slow the others. */
export function trackIntervals(): void {
  const start = setInterval;
  if (start.name === tracked.name) return;
  function tracked(...args: Parameters<typeof start>): ReturnType<typeof start> {
    intervals.push(start(...args));
    return intervals.at(-1)!;
  }
  Object.assign(globalThis, { setInterval: tracked });
}

/** Resolves once no timer, read or child is pending, or when the limit has passed. */
export async function untilIdle(): Promise<void> {
  const { promise: timedOut, resolve } = Promise.withResolvers<boolean>();
  const timer = setTimeout(() => resolve(true), IDLE_LIMIT_MS);
  Deno.unrefTimer(timer);
  using _listener = onIdle(() => resolve(false));
  if (await timedOut) intervals.splice(0).forEach((interval) => Deno.unrefTimer(interval));
  clearTimeout(timer);
}

/** Resolves to undefined if the work takes longer. */
export async function withTimeout<T>(ms: number, work: Promise<T>): Promise<T | undefined> {
  const late = Promise.withResolvers<undefined>();
  const timer = setTimeout(() => late.resolve(undefined), Math.min(ms, MAX_DELAY_MS));
  try {
    return await Promise.race([work, late.promise]);
  } finally {
    clearTimeout(timer);
  }
}
