import type { Platform } from "../api.ts";

export type Facts = Pick<Platform, "memory" | "cpus" | "addresses">;

const LOOPBACK_OR_LINK_LOCAL = /^(127\.|169\.254\.|::1$|fe[89ab].:)/;

/** Each fact is read when it is asked for, so a sync spends no time on those that it does not use. */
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
      // The addresses are sorted so that a template does not depend on the order in which interfaces came up.
      const sorted = [...new Set(all)].sort().map((it) => it.replace(/.* /, ""));
      return sorted.filter((address) => !LOOPBACK_OR_LINK_LOCAL.test(address));
    },
  };
}
