// A connection that is open may outlive a firewall rule or an sshd that refuses new ones, so only a new one
// shows that the admin can still get in.

import { EXIT } from "../errors.ts";
import type { Confirmation } from "../state/confirmation.ts";
import type { RunError } from "../state/history.ts";
import { outputTail, sleep } from "../system/process/exec.ts";
import { interruptible } from "../system/process/signals.ts";
import { type Remote, runTend } from "./ssh.ts";

const SSH_FAILED = 255;
/** The host prints this before the sync, which tells a connection that was lost from one that was never made. */
const STARTED = "tend: the sync starts\n";
/** After its window, a host gets this long to revert and to answer again. */
const COMEBACK_MS = 60_000;
const LONGEST_WAIT_MS = 4 * 3_600_000;

export type SyncExit = { code: number; reverted?: boolean };
/** These are the fields of `tend confirm --json`. */
type Answer = { outcome?: Confirmation["outcome"] | null; syncOk?: boolean | null; errors: RunError[] };

/** Runs a sync that the host reverts after `windowMs`, and confirms it if the host can still be reached. */
export async function syncAndConfirm(remote: Remote, args: string[], windowMs: number): Promise<SyncExit> {
  const id = crypto.randomUUID().slice(0, 8);
  const beat = Math.min(Math.ceil(windowMs / 20_000), 5);
  // The keepalives end a connection that the change has frozen, while there is still time to confirm.
  const settings = [
    "ControlMaster=no",
    "ControlPath=none",
    `ServerAliveInterval=${beat}`,
    "ServerAliveCountMax=3",
  ];
  let started = false;
  function onOutput(text: string, stream: "stdout" | "stderr"): void {
    const hasMark = !started && text.includes(STARTED);
    started ||= hasMark;
    remote.onOutput?.(hasMark ? text.replace(STARTED, "") : text, stream);
  }
  const syncArgs = [
    "--confirm-within",
    `${Math.floor(windowMs / 60_000)}m${windowMs / 1000 % 60}s`,
    "--confirm-id",
    id,
    ...args,
  ];
  const { code } = await runTend({ ...remote, settings, onOutput }, syncArgs, [`echo ${STARTED.trim()}`]);
  if (!started || code === EXIT.usage || code === EXIT.locked) return { code };

  const say = (line: string): void => remote.onOutput?.(`${line}\n`, "stderr");
  const fresh = { ...remote, onOutput: undefined, settings: [...settings, `ConnectTimeout=${2 * beat + 2}`] };
  const answer = await askUntilAnswered(fresh, id, {
    patienceMs: windowMs + COMEBACK_MS,
    pauseMs: beat * 1000,
  });
  if (typeof answer === "string") {
    say(`cannot confirm over a new connection, so the host reverts any change by itself: ${answer}`);
    return { code: code === EXIT.done ? SSH_FAILED : code };
  }
  if (answer.outcome === "reverted") {
    say("the sync was not confirmed in time, so the host has reverted it and paused");
    return { code: EXIT.failed, reverted: true };
  }
  if (answer.outcome === "revert failed") {
    say("the sync was not confirmed in time, and its revert has failed; see `tend status` there");
    return { code: EXIT.failed };
  }
  if (answer.outcome === "confirmed") say("confirmed over a new connection");
  if (code !== SSH_FAILED) return { code };
  if (!answer.syncOk) say("the connection was lost, and the sync has not succeeded; see `tend status` there");
  return { code: answer.syncOk ? EXIT.done : EXIT.failed };
}

/** Resolves to the last error if the host stays silent for too long. */
async function askUntilAnswered(
  remote: Remote,
  id: string,
  { patienceMs, pauseMs }: { patienceMs: number; pauseMs: number },
): Promise<Answer | string> {
  const start = performance.now();
  for (let lastHeard = start;; await interruptible(sleep(pauseMs))) {
    const exit = await runTend(remote, ["confirm", "--json", id]);
    const answer = parseAnswer(exit.stdout);
    if (answer && answer.outcome !== undefined) return answer;
    // tend itself has failed, as on a host without a state, and waiting would not help.
    if (answer && exit.code !== EXIT.locked) return answer.errors[0]?.message ?? "";
    const now = performance.now();
    // The sync is still running, so its window has not started.
    if (exit.code === EXIT.locked && now - start < LONGEST_WAIT_MS) lastHeard = now;
    if (now - lastHeard > patienceMs) return outputTail(exit);
  }
}

/** A login script may print something before the JSON. */
function parseAnswer(stdout: string): Answer | undefined {
  try {
    return JSON.parse(/\{\n {2}"ok".*\n\}/s.exec(stdout)?.[0] ?? "");
  } catch {
    return undefined;
  }
}
