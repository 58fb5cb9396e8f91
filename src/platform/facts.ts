import type { Platform } from "../api.ts";

export type Facts = Pick<Platform, "memory" | "cpus" | "addresses">;

/** Each fact is read when it is asked for, so a sync pays only for those that it uses. */
export function withFacts(rest: Omit<Platform, keyof Facts>): Platform {
  return {
    ...rest,
    get memory(): number {
      return Deno.systemMemoryInfo().total;
    },
    get cpus(): number {
      return navigator.hardwareConcurrency;
    },
    get addresses(): string[] {
      const all = Deno.networkInterfaces().map(({ family, address }) => `${family} ${address}`);
      // Sorted, so that a template does not change with the order in which the interfaces came up.
      return [...new Set(all)].sort().map((it) => it.replace(/.* /, "")).filter((it) =>
        !/^(127\.|169\.254\.|::1$|fe[89ab].:)/.test(it)
      );
    },
  };
}
