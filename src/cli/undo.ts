import { History } from "../engine/history.ts";
import { pauseOf, setPause } from "../engine/status.ts";
import { Failure } from "../errors.ts";
import { undoCommit } from "../playbook/lifecycle.ts";
import { isName } from "../playbook/names.ts";
import { register, registered, unregister } from "../playbook/registry.ts";
import { type Command, DRY_RUN } from "./command.ts";
import { withSession } from "./runs.ts";
import { showTime } from "./time.ts";

export const undo: Command = {
  name: "undo",
  summary: "take back the last run that changed something, and pause",
  flags: [DRY_RUN],
  run: (context) =>
    withSession(context, "del", async (session) => {
      const { tree, engine: { state, ledger, report } } = session;
      const run = new History(state).lastChanging();
      if (!run) throw new Failure("there is no run to take back", "See `tend history`.");
      registered(tree); // For its error, before any change.
      context.say("info", `run ${run.id}: tend ${run.command}, at ${showTime(run.started)}`);

      // First, so that no scheduled sync does it all again, however this run ends.
      const earlier = pauseOf(state);
      const paused = earlier && !earlier.until
        ? earlier
        : { since: new Date().toISOString(), reason: earlier?.reason ?? `undo of run ${run.id}` };
      await setPause(state, paused);
      if (paused !== earlier) report({ type: "changed", message: "pause syncs until `tend resume`" });

      for (const commit of run.commits.toReversed()) {
        const { playbook, was: { added } } = commit;
        const flips = ledger.isAdded(playbook) !== added;
        await undoCommit(session, commit);
        // What a sync did because of the registry is the registry's doing, and that stays as it is.
        const verb = run.command.split(" ")[0];
        if (verb === "del" && added) await register(tree, [playbook]);
        if (verb === "add" && !added && isName(playbook)) await unregister(tree, playbook);
        if (flips) report({ type: "changed", playbook, message: added ? "be added again" : "be deleted" });
      }
      for (const { playbook, message, lasting } of run.events) {
        if (lasting) report({ type: "warning", playbook, message: `cannot take back: ${message}` });
      }
      return { undoes: run.id, paused };
    }),
};
