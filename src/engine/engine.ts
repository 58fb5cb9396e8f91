import type { Platform } from "../api.ts";
import { redact } from "../redaction.ts";
import { Backends } from "../resources/backends.ts";
import { serviceIds } from "../resources/service/names.ts";
import { Copies } from "../state/copies.ts";
import { type Event, inTense, isHostChange, type Report } from "../state/events.ts";
import { Ledger } from "../state/ledger.ts";
import type { RunHeader } from "../state/records.ts";
import type { State } from "../state/state.ts";
import { Temp } from "../state/temp.ts";
import type { System } from "../system/system.ts";
import type { BackendContext } from "./backend.ts";
import type { ResourceContext } from "./resource.ts";

/** What the transactions of one run share. Unless it only looks, its maker holds the lock. */
export class Engine implements ResourceContext {
  readonly system: System;
  readonly backends: Backends;
  readonly copies: Copies;
  readonly temp: Temp;
  readonly ledger: Ledger;
  readonly run: RunHeader;
  /** What has happened to the host, for the history. */
  readonly hostEvents: Event[] = [];
  /** Playbooks that have yet to run, so that what the ledger says they want may be out of date. */
  readonly notYetRun = new Set<string>();
  /** Playbooks that this run will delete. Others may take over what they own. */
  readonly leaving = new Set<string>();
  /** Whether a preview has pretended a change, so that the real host is behind what the playbooks expect. */
  hasPlannedChanges = false;
  /** How many events there have been. */
  eventCount = 0;
  /** How many of them were changes, real or pretended. */
  changeCount = 0;
  readonly #report: Report;

  constructor(
    readonly state: State,
    options: { site: BackendContext; platform: Platform; command: string; started: string; report: Report },
  ) {
    this.#report = options.report;
    this.system = state.system;
    this.backends = new Backends(options.site, options.platform, {
      hasChanged: () => this.hasPlannedChanges || this.changeCount > 0,
      services: () => serviceIds(this.ledger),
    });
    this.copies = new Copies(state);
    this.temp = new Temp(state);
    this.ledger = new Ledger(state);
    this.run = { command: options.command, started: options.started };
  }

  /** A change's message starts with a verb in its plain form. */
  readonly report: Report = (plain) => {
    const event = inTense({ ...plain, message: redact(plain.message) }, this.system.preview);
    this.hasPlannedChanges ||= this.system.preview && (plain.type === "changed" || plain.type === "undone");
    if (isHostChange(event)) this.hostEvents.push(event);
    this.eventCount++;
    if (plain.type === "changed") this.changeCount++;
    this.#report(event);
  };
}
