import type { Config, Host, Platform } from "../api.ts";
import type { Layer } from "../config/layers.ts";
import type { Engine } from "../engine/engine.ts";
import type { Event } from "../engine/events.ts";
import type { Transaction } from "../engine/transaction.ts";
import type { Queue } from "./queue.ts";
import type { Tree } from "./tree.ts";

/** What all the playbooks of one command share. */
export interface Session {
  engine: Engine;
  tree: Tree;
  platform: Platform;
  command: Host["command"];
}

/** What the parts of a `Host` share during one call of a playbook's function. */
export interface Scope extends Session {
  playbook: string;
  layers: readonly Layer[];
  config: Config;
  queue: Queue;
  /** Throws in a function that may only read. */
  transaction(): Transaction;
  report(type: Event["type"], message: string, more?: Pick<Event, "lasting">): void;
}

/** True, after saying so, where there is no live host to do this on. */
export function skipped(scope: Scope, what: string): boolean {
  if (!scope.engine.system.live) scope.report("skipped", what);
  return !scope.engine.system.live;
}
