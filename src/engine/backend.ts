import type { Config } from "../api.ts";
import type { System } from "../system/system.ts";

/** What a back end works with. */
export interface BackendContext {
  system: System;
  /** The tree's keys. */
  config: Config;
  /** Shows what a slow command is doing, until it is called without a line. */
  progress(line?: string): void;
}

/** What back ends may know of the run that uses them. */
export interface RunSoFar {
  /** Whether it has changed anything so far, or in a preview pretended to. */
  hasChanged(): boolean;
  /** Those in the ledger, which a sync will ask about. */
  services(): string[];
}
