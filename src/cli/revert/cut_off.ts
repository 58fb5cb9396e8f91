// No later commit could reach a host that has lost its git remote, so an unattended run that causes that undoes itself.

import type { Session } from "../../engine/scope.ts";
import { errorMessage, Failure } from "../../errors.ts";
import { type Clone, readUpstream } from "../../fleet/clone.ts";
import { countFailure } from "../../runner/safeguards/backoff.ts";
import { withoutAccess } from "../../runner/safeguards/kept_access.ts";
import { undoRun } from "../../runner/undo.ts";
import { History } from "../../state/history.ts";
import { withRetries } from "../../system/process/exec.ts";
import { interruption } from "../../system/process/signals.ts";
import { ANY_COMMIT } from "../../tree/inputs.ts";
import type { Context } from "../context.ts";
import { withUndoSession } from "./undo_session.ts";

/** The pauses between the tries give a network that was restarted seven seconds to come back. */
const RETRIES = 3;
const TIMEOUT_S = 15;
const CUT_OFF = "the git remote answered before this run, but not after it";

type Work = (session: Session) => Promise<object>;

/** Guards one sync whose pull has reached the remote. */
export class CutOffGuard {
  #isCutOff = false;

  constructor(readonly context: Context, readonly session: Session, readonly clone: Clone) {}

  /** The check is part of the work that `record` runs, so that a run that fails it is on record as failed. */
  async run(work: Work, record: (work: Work) => Promise<object>): Promise<object> {
    try {
      return await record((session) => work(session).finally(() => this.#check()));
    } finally {
      if (this.#isCutOff) await this.#undo();
    }
  }

  async #check(): Promise<void> {
    const { engine: { ledger, run }, isUnattended } = this.session;
    const hasChanged = ledger.pendingHistory.all().some((it) => it.run.started === run.started && it.commit);
    if (!hasChanged || interruption() || !await isUnattended()) return;
    const silence = await this.#askRemote();
    if (silence === undefined || interruption()) return;
    this.#isCutOff = true;
    this.context.output.error(new Failure(`${CUT_OFF}: ${silence}`));
  }

  async #undo(): Promise<void> {
    const { context: { output }, session: sync } = this;
    const run = new History(sync.engine.state).runs.find(({ started }) =>
      started === sync.engine.run.started
    );
    if (!run) return;
    const { commits, kept } = withoutAccess(sync.engine, run.commits);
    for (const { playbook, kind, id } of kept) {
      output.report({
        type: "kept",
        playbook,
        kind,
        id,
        message: `${id}: revoked access is never restored, so no change to access is undone`,
      });
    }
    const playbooks = new Set(
      commits.filter(({ steps }) => steps.length > 0).map(({ playbook }) => playbook),
    );
    if (playbooks.size === 0) return;
    await withUndoSession(this.context, "cut off from git", async (session, onError) => {
      const errorsBefore = output.errors.length;
      await undoRun(session, { ...run, commits }, onError);
      const isUndone = output.errors.length === errorsBefore;
      const undone = `run ${run.id} is ${isUndone ? "" : "partly "}undone`;
      if (await this.#askRemote() === undefined) {
        const remedy = "Push a commit that fixes it. To apply it all the same, run `tend sync` by hand.";
        output.error(new Failure(`${undone}, since it cut this host off from its git remote`, remedy));
        for (const playbook of playbooks) {
          // Nobody knows which playbook was at fault, so a commit that fixes any of them has to release all.
          sync.inputs.note(playbook, ANY_COMMIT);
          await countFailure(sync, playbook, "its run cut this host off from its git remote");
        }
        await sync.holds.save();
      } else {
        const problem =
          `${undone}, but the git remote still does not answer, so it is probably down by itself`;
        output.error(new Failure(problem, "The next sync applies the changes again."));
      }
      return isUndone ? run.id : undefined;
    });
  }

  /** Resolves to the last error if no try gets an answer. */
  #askRemote(): Promise<string | undefined> {
    const { clone } = this;
    return withRetries(RETRIES, async () => {
      const { remote, branch } = await readUpstream(clone);
      await clone.git.run(["ls-remote", "--", remote, `refs/heads/${branch}`], { timeout: TIMEOUT_S });
    }).then(() => undefined, errorMessage);
  }
}
