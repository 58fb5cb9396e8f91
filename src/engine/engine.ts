import type { Platform } from "../api.ts";
import { Backends } from "../backends/backends.ts";
import type { Context } from "../resources/resource.ts";
import type { System } from "../system/system.ts";
import { Copies } from "./copies.ts";
import { Ledger } from "./ledger.ts";
import type { State } from "./state.ts";

/** Something that a run has to tell. These are the objects in the `events` of --json. */
export interface Event {
  type: "changed" | "undone" | "kept" | "skipped" | "debug" | "info" | "warning";
  playbook?: string;
  message: string;
  /** The thing concerned, as the ledger names it. */
  kind?: string;
  id?: string;
  /** Where the bytes that were replaced now are. */
  saved?: string;
}

export type Report = (event: Event) => void;

/** What the transactions of one run share. Making one takes the lock. */
export class Engine implements Context {
  readonly system: System;
  readonly backends: Backends;
  readonly copies: Copies;
  readonly ledger: Ledger;
  /** Playbooks that have yet to run, so that what the ledger says they want may be out of date. */
  readonly pending = new Set<string>();
  /** Playbooks that this run will delete. Others may take over what they own. */
  readonly leaving = new Set<string>();

  constructor(readonly state: State, platform: Platform, readonly report: Report) {
    state.lock();
    this.system = state.system;
    this.backends = new Backends(state.system, platform);
    this.copies = new Copies(state);
    this.ledger = new Ledger(state);
  }
}
