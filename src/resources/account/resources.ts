// Accounts stay once they are made. What is taken back is each field and each membership, alone.

import type { Outcome, Resource } from "../../engine/resource.ts";
import type { Field } from "./backends/manager.ts";
import { PENDING_ID } from "./backends/preview.ts";

/** A password's hash is kept under its own name, so that it is never shown. Neither is there without the user. */
type FieldState = { value?: string; hash?: string };

/** Its id is the user, a space and the field. */
export const fieldResource: Resource<{ value: string }, FieldState, undefined> = {
  kind: "user",
  prunedLast: true,
  isReachable: ({ system }) => system.live,

  async observe(id, { backends }) {
    const [user, field] = partsOf<Field>(id);
    return { [field === "password" ? "hash" : "value"]: await backends.accounts.get(user, field) };
  },

  compare: (_id, current, { value }) => valueOf(current) === lockedAs(current, value),

  async apply(changes, { backends }) {
    for (const { id, current, want } of changes) {
      await backends.accounts.set(...partsOf<Field>(id), lockedAs(current, want.value));
    }
  },

  async revert(changes, { backends }) {
    const outcomes = new Map<string, Outcome>();
    for (const { id, current, former, written = current } of changes) {
      // It may be the only password that its user knows.
      if (valueOf(current) !== valueOf(written)) outcomes.set(id, { note: "it was changed outside tend" });
      else if (valueOf(current) !== undefined) {
        await backends.accounts.set(...partsOf<Field>(id), lockedAs(current, valueOf(former) ?? "*"));
      }
    }
    return outcomes;
  },

  show: ({ value, hash }) =>
    hash !== undefined
      ? "not shown"
      : value === undefined
      ? "no such user"
      : value === String(PENDING_ID)
      ? "a new one"
      : `"${value}"`,

  describe(id, { before, after }) {
    const [user, field] = partsOf(id);
    const values = after.value === undefined ? "" : ` from ${this.show(before)} to ${this.show(after)}`;
    return `change the ${field} of ${user}${values}`;
  },

  publicOf: ({ value }) => ({ value }),
};

/** Its id is the user, a space and the group. */
export const membershipResource: Resource<{ on: true }, { on: boolean }, undefined> = {
  kind: "membership",
  prunedLast: true,
  isReachable: ({ system }) => system.live,
  observe: async (id, { backends }) => ({ on: await backends.accounts.isMember(...partsOf(id)) }),
  compare: (_id, { on }) => on,

  async apply(changes, { backends }) {
    for (const { id } of changes) await backends.accounts.setMember(...partsOf(id), true);
  },

  async revert(changes, { backends: { accounts } }) {
    for (const { id, former } of changes) {
      const [user, name] = partsOf(id);
      const group = await accounts.group(name);
      // It may have become the user's primary group, or either may be gone.
      if (group && await accounts.user(user) && group.members.includes(user) !== former.on) {
        await accounts.setMember(user, name, former.on);
      }
    }
  },

  show: ({ on }) => on ? "a member" : "not a member",

  describe(id, { after }) {
    const [user, group] = partsOf(id);
    return after.on ? `add ${user} to group ${group}` : `remove ${user} from group ${group}`;
  },
};

function partsOf<Second extends string = string>(id: string): [string, Second] {
  return id.split(" ") as [string, Second];
}

/** An admin who has locked a password means it, whichever password it is. */
function lockedAs({ hash = "" }: FieldState, value: string): string {
  const [lock = ""] = /^(!|\*LOCKED\*)(?=\$)/.exec(hash) ?? [];
  return value.startsWith("$") ? lock + value : value;
}

function valueOf({ value, hash }: FieldState): string | undefined {
  return value ?? hash;
}
