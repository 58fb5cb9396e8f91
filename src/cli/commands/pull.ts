import { Failure } from "../../errors.ts";
import { type Clone, findClone } from "../../fleet/clone.ts";
import { pull as pullTree } from "../../fleet/pull.ts";
import { push as pushTree } from "../../fleet/push.ts";
import { requireOwnState } from "../../secrets/identity.ts";
import { readLastPull } from "../../state/last_pull.ts";
import { Ledger } from "../../state/ledger.ts";
import { lock } from "../../state/lock.ts";
import { catchSignals } from "../../system/process/signals.ts";
import { recordedPlaybooks, registeredPlaybooks } from "../../tree/registry.ts";
import type { Command } from "../command.ts";
import type { Context } from "../context.ts";
import { publishMetrics } from "../metrics.ts";

export const pull: Command = {
  name: "pull",
  summary: "bring the tree up to date with its git remote, and apply nothing",
  examples: ["pull"],
  run: (context) =>
    withClone(context, async (clone) => {
      const pulled = await pullTree(clone);
      context.say(pulled ? "changed" : "info", pulled ? `pulled ${pulled}` : "the tree is up to date");
      return {};
    }),
};

export const push: Command = {
  name: "push",
  summary: "commit this host's changes to the tree, and push them",
  examples: ['push -m "Add nginx to web1"'],
  flags: [{ name: "message", short: "m", value: "TEXT", summary: "the commit's message" }],
  run: (context) =>
    withClone(context, async (clone) => {
      const message = context.flag("message") ?? `Update ${clone.host}`;
      function check(): void {
        const tree = context.tree();
        registeredPlaybooks(tree);
        tree.config();
      }
      await requireOwnState(clone.state, () => context.tree());
      const playbooks = recordedPlaybooks(new Ledger(clone.state));
      const files = await pushTree(clone, { playbooks, message, check });
      if (files) context.say("changed", `pushed ${files.join(", ") || "local commits"}`);
      else context.say("info", "nothing to push");
      return { files: files ?? [] };
    }),
};

async function withClone(context: Context, work: (clone: Clone) => Promise<object>): Promise<object> {
  context.requireRoot();
  const clone = findClone(context.treeLocation());
  const treePath = context.system.locate(context.treeDir);
  if (!clone) throw new Failure(`${treePath} has no git remote`, "Give it one: tend init URL");
  using _lock = lock(clone.state);
  catchSignals();
  const result = await work(clone).finally(() => publishMetrics(context));
  const { commit = null, branch = null } = readLastPull(clone.state) ?? {};
  return { ...result, commit, branch };
}
