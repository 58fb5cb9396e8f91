import type { Backends } from "../resources/backends.ts";
import type { Source } from "../system/fs/source.ts";
import type { Owner, System } from "../system/system.ts";

/**
 * What a playbook wants of a thing. Two wants conflict where both name a field and differ. With `secret`,
 * its content is never shown.
 */
export type Want = Readonly<Record<string, string | number | boolean | undefined>>;

/** A file's bytes, by their digest. */
export interface Content {
  path: string;
  sha256: string;
  /** Whether some users may not read it. */
  private?: boolean;
}

export interface ResourceContext {
  system: System;
  backends: Backends;
  temp: { dir(owner: Owner): string };
  copies: {
    /** The bytes that a file had in an earlier state. */
    load(content: Content): Promise<Source>;
    /** A free path in the state, for what a resource must save by itself. */
    reservePath(name: string): string;
    /** A path in the state for one thing's use. It stays while the ledger has the thing, or undo needs it. */
    privateDir(id: string): Promise<string>;
  };
}

/** What the ledger knows of a thing that is being observed. */
export interface Known<W, S> {
  want: W;
  /** How tend last left it. */
  last?: S;
  /** Whether it is a check of what is already declared, which may leave out what is slow to learn. */
  routine?: boolean;
}

export interface Declaration<W, Input> {
  id: string;
  want: W;
  /** What `apply` needs and the ledger must not hold, such as a file's bytes. */
  input: Input;
}

export interface Change<W, S, Input> extends Declaration<W, Input> {
  current: S;
  /** How tend last left it. */
  written?: S;
  /** What was there when it was first declared. */
  original?: S;
}

export interface Reversal<W, S> {
  id: string;
  current: S;
  /** The state to go back to. */
  former: S;
  /** Whether that is its original, rather than its state before one run. */
  toOriginal?: boolean;
  /** What was last wanted of it. */
  want: W;
  /** How tend last left it. */
  written?: S;
  memo?: string[];
}

export interface Outcome {
  /** A remark on the change, or the reason why there was none. */
  note?: string;
  /** Whether part of the change cannot be taken back. */
  lasting?: boolean;
  /** The new state, where that holds what cannot be observed. */
  state?: unknown;
  /** Kept in the thing's entry, such as a package's dependencies or a service's alias. */
  memo?: string[];
}

export type Outcomes = Map<string, Outcome> | void;

/**
 * A kind of thing that tend manages. The engine does the recording, saving, reporting and rolling back.
 * Wants and states are plain JSON and part of the ledger's format. Changes come in lists so that a kind
 * can make one transaction of them.
 */
export interface Resource<W extends Want = Want, S = unknown, Input = unknown> {
  readonly kind: string;
  /** Whether neighbours in the ledger are reverted in one call, not one by one. */
  readonly batched?: boolean;
  /** Whether its changes stay when the run fails. */
  readonly survivesFailure?: boolean;
  /** Whether it is pruned only once all playbooks of the run have succeeded, since it may have moved to another. */
  readonly prunedLast?: boolean;
  /** Whether a playbook may declare it one way and then another in the same run. */
  readonly redeclarable?: boolean;

  /** Whether it can be looked at from here, which a package cannot under --root. By default it can. */
  isReachable?(context: ResourceContext): boolean;
  observe(id: string, context: ResourceContext, known: Known<W, S>): S | Promise<S>;
  /** Whether the state is as wanted. Throws if it is one that must not be replaced. */
  compare(id: string, current: S, want: W, input: Input): boolean | Promise<boolean>;
  apply(changes: Change<W, S, Input>[], context: ResourceContext): Promise<Outcomes>;
  revert(changes: Reversal<W, S>[], context: ResourceContext): Promise<Outcomes>;
  /** A state in a few words, such as "not installed". */
  show(state: S): string;
  /** A change as a command, such as "install package git". `back` is a return to an earlier state. */
  describe(id: string, change: { before: S; after: S; back: boolean }): string;
  /** The file whose bytes belong to this state. The engine saves them before a change. */
  contentOf?(id: string, state: S): Content | undefined;
  /** For a part of a file, which is saved only if this holds: whether it has text that is not tend's. */
  isForeign?(state: S, written?: S): boolean;
  /** Whether there is no way back from this change, so that it stays on record after a rollback or an undo. */
  isFinal?(before: S, after: S): boolean;
  /** The state without what it carries only so that a revert can restore it. */
  essenceOf?(state: S): unknown;
  /** The state without what must never be printed. */
  publicOf?(state: S): unknown;
  /** Whether a thing can go back only after the one with the other id has, whichever is newer. */
  waitsFor?(reversal: Pick<Reversal<W, S>, "id" | "former">, other: string): boolean;
  /** Whether another thing that stays declared is taken back in the same way, so that a prune must leave it. */
  isSharedWith?(want: W, other: W): boolean;
  /** Clears what a change that was killed may have left lying about. */
  tidy?(id: string, context: ResourceContext): void | Promise<void>;
}

export function sameState(resource: Resource, a: unknown, b: unknown): boolean {
  const [first, second] = [a, b].map((state) =>
    JSON.stringify((state && resource.essenceOf?.(state)) ?? state)
  );
  return first === second;
}
