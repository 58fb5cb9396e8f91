// With these, `init` repairs a state that every other command refuses.

import { Failure, usageError } from "../errors.ts";
import { dropIdentity, isRenewed, recordMachine, requireOwnState } from "../secrets/identity.ts";
import { Damaged } from "../state/files.ts";
import { resetLedger } from "../state/reset_ledger.ts";
import type { State } from "../state/state.ts";
import type { Command } from "./command.ts";
import type { Context } from "./context.ts";

export const REPAIR_FLAGS: NonNullable<Command["flags"]> = [
  { name: "new-host", summary: "on a clone: replace the other host's key and generated secrets" },
  { name: "same-host", summary: "keep the key and generated secrets, though the machine id has changed" },
  { name: "reset-ledger", summary: "start an empty ledger, if the old one and its copy are lost" },
];

/** A record that is damaged counts as none, since `init` is what writes it. */
export function readOldName(state: State): string | undefined {
  try {
    return state.hostName();
  } catch (error) {
    if (error instanceof Damaged) return undefined;
    throw error;
  }
}

/** A new host does not inherit the recorded name. Under that, it would replace the other host's public key. */
export function chooseName(context: Context): string | undefined {
  if (!context.has("new-host")) return context.hostName();
  if (context.has("same-host")) throw usageError("give --new-host or --same-host, not both");
  const state = context.state();
  const name = context.givenHost() ?? (context.system.live ? Deno.hostname() : undefined);
  if (name && (context.has("host") || name !== readOldName(state) || isRenewed(state, name))) return name;
  throw new Failure("a new host needs a name of its own", "Give it one with --host NAME.");
}

export async function resetLedgerIfAsked(context: Context): Promise<void> {
  if (!context.has("reset-ledger")) return;
  const aside = await resetLedger(context.state());
  if (aside) context.say("kept", `the history and the saved files in ${context.system.locate(aside)}`);
  context.say("changed", "started an empty ledger");
  const advice = "Remove by hand what should go, such as a revoked ssh key.";
  context.say("warning", `tend no longer reverts or prunes what it has done so far\n${advice}`);
}

/** Throws on a clone, unless a flag says which host this is. Resolves to whether it is to get a new key. */
export async function settleIdentity(context: Context, host: string): Promise<boolean> {
  const state = context.state();
  if (context.has("same-host")) {
    await recordMachine(state);
    context.say("changed", "took the state for this machine's own");
  } else if (!context.has("new-host")) await requireOwnState(state, () => context.treeFor(host));
  else if (!isRenewed(state, host)) {
    const aside = await dropIdentity(state);
    const where = aside && context.system.locate(aside);
    if (where) context.say("kept", `the old key and secrets in ${where}; remove that once the host works`);
    return true;
  }
  return false;
}
