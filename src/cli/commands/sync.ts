import { type Command, DRY_RUN, registeredNames, SANDBOX } from "../command.ts";
import { withRun } from "../run_session.ts";

export const sync: Command = {
  name: "sync",
  operands: "[NAME...]",
  count: [0, Infinity],
  summary: "make this host match its registry and its playbooks",
  examples: ["sync", "sync ssh --set ssh.port=2222"],
  names: registeredNames,
  flags: [
    { name: "no-pull", summary: "leave the tree as it is, although it has a git remote" },
    DRY_RUN,
    SANDBOX,
  ],
  run(context) {
    if (!context.system.preview) context.output.quietUnlessNeeded(context.system);
    return withRun(context, "sync", (run) => run.sync(context.input.operands));
  },
};
