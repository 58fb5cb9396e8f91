import type { System } from "../system.ts";

/** Caches what `read` returns until a command runs, since any command, even a playbook's, may change it. */
export function untilNextCommand<T>(system: System, read: () => T | Promise<T>): () => Promise<T> {
  let cache: { runs: number; value: T } | undefined;
  return async () => {
    if (cache?.runs !== system.runs()) cache = { runs: system.runs(), value: await read() };
    return cache.value;
  };
}
