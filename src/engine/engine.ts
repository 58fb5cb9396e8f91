import type { Platform } from "../api.ts";
import { Backends } from "../resources/backends.ts";
import type { Site } from "./backend.ts";
import type { Context } from "./resource.ts";
import { conceal } from "../redaction.ts";
import type { System } from "../system/system.ts";
import { Copies } from "../state/copies.ts";
import { type Event, inTense, isNews, type Report } from "../state/events.ts";
import { Ledger } from "../state/ledger.ts";
import type { RunHeader } from "../state/records.ts";
import { serviceIds } from "../resources/service/names.ts";
import type { State } from "../state/state.ts";
import { Temp } from "../state/temp.ts";

/** What the transactions of one run share. Unless it only looks, its maker holds the lock. */
export class Engine implements Context {
  readonly system: System;
  readonly backends: Backends;
  readonly copies: Copies;
  readonly temp: Temp;
  readonly ledger: Ledger;
  readonly run: RunHeader;
  /** What has happened to the host, for the history. */
  readonly news: Event[] = [];
  /** Playbooks that have yet to run, so that what the ledger says they want may be out of date. */
  readonly pending = new Set<string>();
  /** Playbooks that this run will delete. Others may take over what they own. */
  readonly leaving = new Set<string>();
  /** Whether a preview has pretended a change, so that the real host is behind what the playbooks expect. */
  pretended = false;
  /** How many events there have been. */
  told = 0;
  /** How many of them were changes, real or pretended. */
  changes = 0;
  readonly #report: Report;

  constructor(
    readonly state: State,
    options: { site: Site; platform: Platform; command: string; started: string; report: Report },
  ) {
    this.#report = options.report;
    this.system = state.system;
    this.backends = new Backends(options.site, options.platform, {
      hasChanged: () => this.pretended || this.changes > 0,
      services: () => serviceIds(this.ledger),
    });
    this.copies = new Copies(state);
    this.temp = new Temp(state);
    this.ledger = new Ledger(state);
    this.run = { command: options.command, started: options.started };
  }

  /** A change's message starts with a verb in its plain form. */
  readonly report: Report = (plain) => {
    const event = inTense({ ...plain, message: conceal(plain.message) }, this.system.preview);
    this.pretended ||= this.system.preview && (plain.type === "changed" || plain.type === "undone");
    if (isNews(event)) this.news.push(event);
    this.told++;
    if (plain.type === "changed") this.changes++;
    this.#report(event);
  };
}
