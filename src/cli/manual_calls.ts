// `tend pkg` and `tend svc` make a playbook's calls, once and by hand.

import type { Host } from "../api.ts";
import { checkVerb } from "../engine/schema.ts";
import { EXIT, usageError } from "../errors.ts";
import { runOnce } from "../runner/lifecycle.ts";
import type { Entry } from "../state/records.ts";
import type { Context } from "./context.ts";
import { withSession } from "./run_session.ts";

/** Splits the operands into a verb and names. Only the verb `bare` may go without names. */
export function parseVerb<V extends string>(context: Context, verbs: readonly V[], bare?: V): [V, string[]] {
  const { command, operands: [word = "", ...names] } = context.input;
  const verb = checkVerb(word, { of: `${command?.name}`, verbs, exit: EXIT.usage });
  if (names.length > 0 || verb === bare) return [verb, names];
  throw usageError("a name is missing", `Usage: tend ${command?.name} ${verb} NAME...`);
}

export function runManualCalls(context: Context, calls: (host: Host) => Promise<unknown>): Promise<object> {
  return withSession(context, "sync", async (session) => {
    const { ledger, leaving } = session.engine;
    // The admin may overrule a playbook until the next sync.
    for (const playbook of ledger.playbooks()) leaving.add(playbook.name);
    const name = `(${context.input.command?.name})`;
    let shared: Entry[] = [];
    async function del(host: Host): Promise<void> {
      await calls(host);
      shared = ledger.claimedBy(name).filter(({ claims }) => claims.length > 1);
    }
    await runOnce(session, name, del);
    if (context.output.events.length === 0 && !context.output.json) context.say("info", "nothing to change");
    for (const { id, claims } of shared) {
      const owners = claims.map(({ playbook }) => playbook).filter((it) => it !== name).join(", ");
      context.say("warning", `${id} is declared by ${owners}, whose sync or del may change it`);
    }
    return {};
  });
}
