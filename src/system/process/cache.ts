import type { System } from "../system.ts";

/** Any command may have changed what was read, a playbook's own too. */
export function untilNextCommand<T>(system: System, read: () => T | Promise<T>): () => Promise<T> {
  let cache: { runs: number; value: T } | undefined;
  return async () => {
    if (cache?.runs !== system.runs()) cache = { runs: system.runs(), value: await read() };
    return cache.value;
  };
}
