// An undo that tend starts by itself is a run of its own in the history, just as `tend undo` is.

import { finishRun, recoverEarlierRuns } from "../../engine/run_lifecycle.ts";
import type { Session } from "../../engine/scope.ts";
import type { OnError } from "../../runner/playbook.ts";
import { catchSignals, deferSignals } from "../../system/process/signals.ts";
import { readRetention } from "../../tree/retention.ts";
import type { Tree } from "../../tree/tree.ts";
import type { Context } from "../context.ts";
import { createSession } from "../session.ts";

/** Resolves to the number of the run that it has reverted, if it has reverted all of one. */
type UndoWork = (session: Session, onError: OnError) => Promise<number | undefined>;

/** The caller holds the lock. Resolves to whether there was no error. */
export async function withUndoSession(context: Context, cause: string, work: UndoWork): Promise<boolean> {
  const { output } = context;
  catchSignals();
  using _signals = deferSignals();
  const tree = openTree(context);
  // The history tells runs apart by their start, and the command that has called this may be one too.
  const started = new Date(Math.max(Date.now(), Date.parse(context.started) + 1)).toISOString();
  const run = { verb: "undo", command: `undo (${cause})`, started };
  const session = createSession(context, { command: "del", tree, run });
  // The secrets are only needed for redaction, and a broken tree must not keep the host from coming back.
  await context.keyring.open(tree, context.state()).catch(() => {});
  const firstError = output.errors.length;
  const onError: OnError = (playbook, error) => output.error(error, playbook);
  let undoes: number | undefined;
  try {
    const problems = await recoverEarlierRuns(session.engine);
    undoes = await work(session, onError);
    for (const { playbook, message } of problems) {
      if (session.engine.ledger.isUnfinished(playbook)) onError(playbook, message);
    }
  } catch (error) {
    output.error(error);
  }
  const errors = output.errors.slice(firstError);
  const retention = () => readRetention(tree);
  await finishRun(session.engine, { errors, refused: false, fullSync: false, undoes, retention });
  return errors.length === 0;
}

/** No playbook's code runs, so an empty tree will do if the run has made the real one unsafe to read. */
function openTree(context: Context): Tree {
  const host = context.hostNameOrDefault();
  try {
    return context.treeFor(host);
  } catch {
    return context.treeFor(host, `${context.state().dir}/no-tree`);
  }
}
