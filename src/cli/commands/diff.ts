import { EXIT } from "../../errors.ts";
import { type Command, registeredNames, SANDBOX } from "../command.ts";
import { withRun } from "../run_session.ts";

export const diff: Command = {
  name: "diff",
  operands: "[NAME...]",
  count: [0, Infinity],
  summary: "show what sync would change; exits with 3 if anything",
  examples: ["diff", "diff ssh --set ssh.port=2222"],
  names: registeredNames,
  preview: true,
  flags: [SANDBOX],
  run: (context) =>
    withRun(context, "sync", async (run, { engine }) => {
      await run.sync(context.input.operands);
      if (engine.hasPlannedChanges) context.output.exit = EXIT.differs;
    }),
};
