import { conclude, recover } from "../engine/bookends.ts";
import { pauseOf } from "../engine/status.ts";
import { Failure, messageOf } from "../errors.ts";
import { boundsOf } from "../playbook/bounds.ts";
import { Run } from "../playbook/run.ts";
import type { Session } from "../playbook/scope.ts";
import { catchSignals, interruption } from "../system/interrupt.ts";
import type { Context } from "./context.ts";
import { describePause } from "./pause.ts";

/** The frame of every command that changes the host. Resolves to its JSON. */
export async function withSession(
  context: Context,
  command: Session["command"],
  work: (session: Session) => Promise<object & { undoes?: number }>,
): Promise<object> {
  const { output, system: { preview } } = context;
  context.requireRoot(preview ? "preview a run on" : "change");
  const session = context.session(command, context.tree());
  using engine = session.engine;
  const pause = pauseOf(engine.state);
  const name = context.input.command?.name;
  if (pause && name === "sync" && !preview) {
    if (engine.ledger.unfinished().length > 0) {
      throw new Failure(
        `an earlier run is half done, and tend is paused ${describePause(pause)}`,
        "See `tend status`. To let a sync repair it, run: tend resume",
      );
    }
    context.say(
      "info",
      `nothing is synced: tend is paused ${describePause(pause)}\nTo go on, run: tend resume`,
    );
    return { playbooks: [], paused: pause };
  }
  if (pause && name !== "undo") context.say("warning", `syncs are paused ${describePause(pause)}`);

  catchSignals();
  let result: Awaited<ReturnType<typeof work>> = {};
  const thrown = [];
  let refused = false;
  try {
    const left = await recover(engine);
    session.tree.tidy();
    result = await work(session);
    const told = output.errors.map(({ playbook }) => playbook);
    for (const { playbook, message } of left) {
      if (told.includes(playbook) || !engine.ledger.isUnfinished(playbook)) continue;
      // Only a sync of all playbooks answers for the whole host.
      if (engine.run.command === "sync") output.error(message, playbook);
      else output.report({ type: "warning", playbook, message });
    }
    if (interruption() && output.errors.length === 0) output.error(interruption());
  } catch (error) {
    // A command that was refused is no run. But nobody may be watching a sync of all playbooks.
    refused = engine.run.command !== "sync" && engine.news.length === 0;
    if (!refused) thrown.push({ message: messageOf(error) });
    throw error;
  } finally {
    const errors = [...output.errors, ...thrown];
    if (preview) context.say("info", "This was a preview: nothing was changed.");
    else {
      await conclude(engine, { errors, refused, undoes: result.undoes, bounds: () => boundsOf(session.tree) })
        .catch((error) => output.error(error));
    }
  }
  return preview ? { dryRun: true, planned: engine.pretended, ...result } : result;
}

/** The frame of add, sync and del. */
export function withRun(
  context: Context,
  command: Session["command"],
  work: (run: Run, session: Session) => Promise<void>,
): Promise<object> {
  const { output, system: { preview } } = context;
  return withSession(context, command, async (session) => {
    const run = new Run(session, (playbook, error) => output.error(error, playbook));
    await work(run, session);
    const changes = output.events.filter(({ type }) => type === "changed" || type === "planned");
    const { pretended, news, ledger } = session.engine;
    const unseen = output.events.some(({ type, kind }) => type === "skipped" && kind === "playbook");
    const behind = pretended || unseen || ledger.unfinished().length > 0;
    if (!behind && news.length + output.errors.length === 0 && !output.json) {
      context.say("info", "nothing to change");
    }
    return {
      playbooks: run.results.map((it) => {
        const differs = changes.some(({ playbook }) => playbook === it.name);
        return { ...it, changed: differs && !preview, planned: preview ? differs : undefined };
      }),
    };
  });
}
