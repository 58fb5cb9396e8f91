import { errorMessage, Failure } from "../../errors.ts";
import { checkTree } from "../../runner/check_tree.ts";
import { State } from "../../state/state.ts";
import type { Command } from "../command.ts";
import { pluralize } from "../output.ts";
import { createSession } from "../session.ts";

export const check: Command = {
  name: "check",
  summary: "load every playbook and config file in the tree, and run the check functions",
  examples: ["check", "check --host web1 --os freebsd-14"],
  preview: true,
  async run(context) {
    const { output, system } = context;
    // A tree's CI has no recorded name, and no access to a state.
    const hostName = context.mayChange() ? context.hostName() : context.givenHost();
    const tree = context.tree(hostName ?? Deno.hostname());
    const emptyState = new State(system, `/.${crypto.randomUUID()}`);
    const local = createSession(context, { command: "sync", tree }, emptyState);
    const seen = new Set<string>();
    const checked = await checkTree({
      sessionFor: (host) =>
        host ? { ...local, tree: tree.forHost(host), platform: { ...local.platform, fqdn: host } } : local,
      thisHostOnly: context.givenHost() !== undefined,
      onError(error, { playbook, host }) {
        const message = errorMessage(error);
        // A broken file is reported once, though every host and playbook that reads it fails.
        if ([...seen].some((earlier) => message.endsWith(earlier))) return;
        seen.add(message);
        const shown = host ? Object.assign(new Failure(`as ${host}: ${message}`), { cause: error }) : error;
        output.error(shown, playbook);
      },
    });
    const playbooks = pluralize(checked.playbooks.length, "playbook");
    const files = pluralize(checked.files, "config file");
    const hosts = pluralize(checked.hosts.length, "host");
    const errors = pluralize(output.errors.length, "error");
    context.say("info", `checked ${playbooks}, ${files}, ${hosts}: ${errors}`);
    return checked;
  },
};
