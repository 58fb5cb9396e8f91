import { loadPlaybook, noSuchPlaybook } from "../../runner/load.ts";
import { copyBundled } from "../../tree/bundled.ts";
import { expandRoles } from "../../tree/registry.ts";
import { availableNames, type Command, DRY_RUN, SANDBOX } from "../command.ts";
import { withRun } from "../run_session.ts";

export const add: Command = {
  name: "add",
  operands: "NAME|@ROLE...",
  count: [1, Infinity],
  summary: "apply playbooks and register them for this host",
  examples: ["add ssh motd", "add @web --dry-run"],
  names: availableNames,
  flags: [DRY_RUN, SANDBOX],
  run: (context) =>
    withRun(context, "add", (run, { tree, engine }) => {
      const { assets, input: { operands } } = context;
      const exists = (name: string): boolean => tree.has(name) || tree.bundled.includes(name);
      const unknown = expandRoles(tree, operands).find((name) => !exists(name));
      if (unknown !== undefined) throw noSuchPlaybook(tree, unknown);
      return run.add(operands, async (playbook) => {
        if (await copyBundled(tree, assets, playbook)) {
          const message = `copy the bundled playbook to ${tree.system.locate(tree.playbookDir(playbook))}`;
          engine.report({ type: "changed", playbook, message });
        }
        return await loadPlaybook(tree, playbook);
      });
    }),
};
