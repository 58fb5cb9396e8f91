import type { Config } from "../api.ts";
import type { System } from "../system/system.ts";

/** What a back end works with. */
export interface Site {
  system: System;
  /** The tree's keys. */
  config: Config;
  /** Shows what a slow command is doing, until it is called without a line. */
  progress(line?: string): void;
}
