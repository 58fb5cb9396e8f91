import type { Config, Host, Platform } from "../api.ts";
import { Failure } from "../errors.ts";
import type { Keyring } from "../secrets/keyring.ts";
import type { Event } from "../state/events.ts";
import type { Holds } from "../state/holds.ts";
import type { Progress } from "../state/progress.ts";
import type { Want } from "../state/records.ts";
import type { Sandbox } from "../system/sandbox.ts";
import type { InputLog } from "../tree/inputs.ts";
import type { Layer } from "../tree/layers.ts";
import type { Share } from "../tree/share.ts";
import type { Tree } from "../tree/tree.ts";
import type { Origin } from "./claims.ts";
import type { Engine } from "./engine.ts";
import type { Queue } from "./queue.ts";
import type { Declaration, Resource } from "./resource.ts";
import type { Transaction } from "./transaction.ts";

/** What all the playbooks of one command share. */
export interface Session {
  engine: Engine;
  tree: Tree;
  keyring: Keyring;
  platform: Platform;
  command: Host["command"];
  holds: Holds;
  inputs: InputLog;
  /** This notes which playbook runs, in case the process dies. */
  progress?: Progress;
  /** Whether nobody is watching, as under cron. Finding out can take a process, so ask only when it matters. */
  isUnattended(): Promise<boolean>;
  /** Keeps a playbook from leaving a tend that does not start. `restore` follows a rollback. */
  ownFile?: { verify(): Promise<void>; restore(playbook: string): Promise<void> };
  /** Gives the sandbox in which a dry run may run scripts. It is built on first use. */
  sandbox?(): Promise<Sandbox>;
}

/** The work that a playbook has put off until its end, by name. */
export type Deferred = Map<string, () => Promise<void>>;

/** What the calls of one playbook function share. */
export interface Scope extends Session {
  playbook: string;
  /** The playbook's function that is running, such as "sync". */
  hook: string;
  layers: readonly Layer[];
  config: Config;
  share: Share;
  queue: Queue;
  /** A function that may only read has none. */
  transaction?: Transaction;
  deferred?: Deferred;
  /** Advice that is added to the error if the function fails. */
  hints: Set<string>;
  report(type: Event["type"], message: string, more?: Pick<Event, "lasting">): void;
}

/** One call of an operation. */
export interface Call extends Scope {
  origin: Origin;
}

export function requireTransaction({ transaction, hook }: Scope): Transaction {
  if (transaction) return transaction;
  throw new Failure(`${hook} may only read`, "Move this call to sync.");
}

/** Claims things for the call's playbook, and makes them as wanted. Resolves to whether that changed any. */
export function ensure<W extends Want, S, I>(
  call: Call,
  resource: Resource<W, S, I>,
  declarations: Declaration<W, I> | Declaration<W, I>[],
): Promise<boolean> {
  return requireTransaction(call).ensure(resource, [declarations].flat(), call.origin);
}

/** Throws because something is missing, except in a dry run in which an earlier step may be what brings it. */
export function failUnlessPlanned({ engine }: Scope, missing: string): void {
  if (engine.hasPlannedChanges) return;
  const remedy = "Check the spelling, or first declare it or install its package.";
  throw new Failure(`there is no ${missing}`, remedy);
}
