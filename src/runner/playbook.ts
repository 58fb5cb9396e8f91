import type { Host } from "../api.ts";
import type { Scope } from "../engine/scope.ts";

export const HOOKS = ["check", "add", "sync", "verify", "del"] as const;
export type Hook = typeof HOOKS[number];
export type OnError = (playbook: string, error: unknown) => void;

/** Only tend's own functions get the scope. */
export interface Playbook extends Partial<Record<Hook, (host: Host, scope?: Scope) => unknown>> {
  name: string;
  requires: readonly string[];
  /** Its playbook.ts, if it has one. */
  file?: { location: string; stamp: string };
  /** Whether it is part of tend, with no directory in the tree. */
  builtIn?: boolean;
  /** Whether it is a script, whose `add` is all that runs at first, and which has no dry run on the host. */
  bash?: boolean;
}
