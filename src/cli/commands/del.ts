import { type Command, DRY_RUN, registeredNames, SANDBOX } from "../command.ts";
import { withRun } from "../run_session.ts";

export const del: Command = {
  name: "del",
  operands: "NAME|@ROLE...",
  count: [1, Infinity],
  summary: "revert what playbooks changed, and unregister them",
  examples: ["del ssh", "del nginx --keep"],
  names: registeredNames,
  flags: [{ name: "keep", summary: "forget the playbooks, and leave the host as it is" }, DRY_RUN, SANDBOX],
  run: (context) =>
    withRun(context, "del", (run) => run.del(context.input.operands, { keep: context.has("keep") })),
};
