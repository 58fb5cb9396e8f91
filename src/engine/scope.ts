import type { Config, Host, Platform } from "../api.ts";
import { Failure } from "../errors.ts";
import type { Event } from "../state/events.ts";
import type { Sandbox } from "../system/sandbox.ts";
import type { Layer } from "../tree/layers.ts";
import type { Tree } from "../tree/tree.ts";
import type { Engine } from "./engine.ts";
import type { Queue } from "./queue.ts";
import type { Transaction } from "./transaction.ts";

/** What all the playbooks of one command share. */
export interface Session {
  engine: Engine;
  tree: Tree;
  platform: Platform;
  command: Host["command"];
  /** Where a preview may run scripts. It is built on first use. */
  sandbox?(): Promise<Sandbox>;
}

/** What a playbook has put off until its end, by name. */
export type Deferred = Map<string, () => Promise<void>>;

/** What the parts of a `Host` share during one call of a playbook's function. */
export interface Scope extends Session {
  playbook: string;
  layers: readonly Layer[];
  config: Config;
  queue: Queue;
  deferred?: Deferred;
  /** The directories of share/ that count on this host, once they are known. */
  shares?: string[];
  /** During a wait, the seconds that a query may take. */
  patience?: number;
  /** Throws in a function that may only read. */
  transaction(): Transaction;
  report(type: Event["type"], message: string, more?: Pick<Event, "lasting">): void;
}

/** All that it takes to ask about packages and services, which needs no lock. */
export interface Inquiry extends Pick<Scope, "config" | "report"> {
  engine: Pick<Engine, "system" | "backends">;
}

/** For something that is missing. Throws, except in a preview where an earlier step may be what brings it. */
export function mustBePending({ engine }: Scope, what: string): void {
  if (engine.hasPlannedChanges) return;
  throw new Failure(`there is no ${what}`, "Check the spelling, or first declare it or install its package.");
}

/** True, after saying so, where there is no live host to do this on. */
export function skipped(scope: Inquiry, what: string): boolean {
  if (!scope.engine.system.live) scope.report("skipped", what);
  return !scope.engine.system.live;
}
