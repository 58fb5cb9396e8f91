import { Failure } from "../errors.ts";
import type { Tree } from "./tree.ts";

export interface Retention {
  runs: number;
  days: number;
}

export function readRetention(tree: Tree): Retention {
  const config = tree.config();
  function atLeast(minimum: number, key: string): number {
    const value = config.int(key);
    if (value >= minimum) return value;
    throw new Failure(`${key} is ${value}`, `Set it to ${minimum} or more.`);
  }
  return { runs: atLeast(1, "tend.keep_runs"), days: atLeast(0, "tend.keep_days") };
}
