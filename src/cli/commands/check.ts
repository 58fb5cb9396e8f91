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
    const tree = context.tree(
      (context.mayChange() ? context.hostName() : context.givenHost()) ?? Deno.hostname(),
    );
    const local = createSession(
      context,
      { command: "sync", tree },
      new State(system, `/.${crypto.randomUUID()}`),
    );
    const seen = new Set<string>();
    const checked = await checkTree({
      sessionFor: (host) =>
        host ? { ...local, tree: tree.forHost(host), platform: { ...local.platform, fqdn: host } } : local,
      thisHostOnly: context.givenHost() !== undefined,
      onError(error, { playbook, host }) {
        const message = errorMessage(error);
        // A broken file is met once for each host and playbook that reads it.
        if ([...seen].some((earlier) => message.endsWith(earlier))) return;
        seen.add(message);
        output.error(
          host ? Object.assign(new Failure(`as ${host}: ${message}`), { cause: error }) : error,
          playbook,
        );
      },
    });
    const { playbooks, hosts, files } = checked;
    const counts = [
      pluralize(playbooks.length, "playbook"),
      pluralize(files, "config file"),
      pluralize(hosts.length, "host"),
    ];
    context.say("info", `checked ${counts.join(", ")}: ${pluralize(output.errors.length, "error")}`);
    return checked;
  },
};
