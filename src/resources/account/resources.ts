// An account stays once it is made. Each of its fields and memberships is a thing of its own, which can be reverted.

import { defineResource, oneByOne, type ResourceContext } from "../../engine/resource.ts";
import type { UserField } from "./backends/manager.ts";
import { accounts } from "./backends/mod.ts";
import { PENDING_ID } from "./backends/preview.ts";

/** A password's hash has a field of its own, so that it is never shown. Both are missing if the user is. */
type FieldState = { value?: string; hash?: string };

const ACCOUNT_TRAITS = {
  prunedLast: true,
  removalClass: () => "access" as const,
  isReachable: ({ system }: ResourceContext) => system.live,
  subject: (id: string) => splitId(id)[0],
};

/** Its id is the user, a space and the field. */
export const fieldResource = defineResource<{ value: string }, FieldState>({
  ...ACCOUNT_TRAITS,
  kind: "user",

  async observe(id, context) {
    const [user, field] = splitId<UserField>(id);
    return { [field === "password" ? "hash" : "value"]: await accounts(context).get(user, field) };
  },

  compare: (_id, current, { value }) => fieldValue(current) === keepingLock(current, value),

  apply: oneByOne(async ({ id, current, want }, context) => {
    await accounts(context).set(...splitId<UserField>(id), keepingLock(current, want.value));
  }),

  revert: oneByOne(async ({ id, current, former, written = current }, context) => {
    // Someone else's change stays, since it may be the only password that its user knows.
    if (fieldValue(current) !== fieldValue(written)) return { note: "it was changed outside tend" };
    if (fieldValue(current) === undefined) return;
    await accounts(context).set(...splitId<UserField>(id), keepingLock(current, fieldValue(former) ?? "*"));
  }),

  isAbsent: (state) => fieldValue(state) === undefined,
  show: showField,

  describe(id, { before, after }) {
    const [user, field] = splitId(id);
    const values = after.value === undefined ? "" : ` from ${showField(before)} to ${showField(after)}`;
    return `change the ${field} of ${user}${values}`;
  },

  printable: ({ value }) => ({ value }),
});

/** Its id is the user, a space and the group. */
export const membershipResource = defineResource<{ on: true }, { on: boolean }>({
  ...ACCOUNT_TRAITS,
  kind: "membership",
  observe: async (id, context) => ({ on: await accounts(context).isMember(...splitId(id)) }),
  compare: (_id, { on }) => on,
  apply: oneByOne(async ({ id }, context) => void await accounts(context).setMember(...splitId(id), true)),

  revert: oneByOne(async ({ id, former }, context) => {
    const manager = accounts(context);
    const [user, name] = splitId(id);
    const group = await manager.group(name);
    // The group may have become the user's primary one, or either of them may be gone.
    if (group && await manager.user(user) && group.members.includes(user) !== former.on) {
      await manager.setMember(user, name, former.on);
    }
  }),

  isAbsent: ({ on }) => !on,
  show: ({ on }) => on ? "a member" : "not a member",

  describe(id, { after }) {
    const [user, group] = splitId(id);
    return after.on ? `add ${user} to group ${group}` : `remove ${user} from group ${group}`;
  },
});

function splitId<Second extends string = string>(id: string): [string, Second] {
  return id.split(" ") as [string, Second];
}

/** A password that an admin has locked stays locked, whichever password it becomes. */
function keepingLock({ hash = "" }: FieldState, value: string): string {
  const [lock = ""] = /^(!|\*LOCKED\*)(?=\$)/.exec(hash) ?? [];
  return value.startsWith("$") ? lock + value : value;
}

function fieldValue({ value, hash }: FieldState): string | undefined {
  return value ?? hash;
}

function showField({ value, hash }: FieldState): string {
  if (hash !== undefined) return "not shown";
  return value === undefined ? "no such user" : value === String(PENDING_ID) ? "a new one" : `"${value}"`;
}
