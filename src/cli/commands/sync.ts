import { usageError } from "../../errors.ts";
import { type Command, DRY_RUN, registeredNames, SANDBOX } from "../command.ts";
import { withRun } from "../run_session.ts";
import { parseDuration } from "../time.ts";

export const sync: Command = {
  name: "sync",
  operands: "[NAME...]",
  count: [0, Infinity],
  summary: "make this host match its registry and its playbooks",
  examples: ["sync", "sync ssh --set ssh.port=2222", "sync --confirm-within 2m"],
  names: registeredNames,
  flags: [
    { name: "no-pull", summary: "leave the tree as it is, although it has a git remote" },
    {
      name: "confirm-within",
      value: "TIME",
      summary: "revert the run unless `tend confirm` follows in time",
    },
    { name: "confirm-id", value: "ID", summary: "name the run, so that `tend confirm ID` confirms no other" },
    DRY_RUN,
    SANDBOX,
  ],
  run(context) {
    const window = context.flag("confirm-within");
    if (window !== undefined) parseDuration(window);
    else if (context.has("confirm-id")) throw usageError("--confirm-id needs --confirm-within");
    if (!context.system.preview) context.output.quietUnlessNeeded(context.system);
    return withRun(context, "sync", (run) => run.sync(context.input.operands));
  },
};
