import { readDirectives } from "../../runner/directives.ts";
import { readLastPull } from "../../state/last_pull.ts";
import { Ledger } from "../../state/ledger.ts";
import { readLockHolder } from "../../state/lock.ts";
import { readPause } from "../../state/pause.ts";
import { readStatus, type RunSummary } from "../../state/status.ts";
import type { Command } from "../command.ts";
import { columns, pluralize } from "../output.ts";
import { showTime } from "../time.ts";
import { describePause } from "./pause.ts";

export const status: Command = {
  name: "status",
  summary: "show the last runs, a pause, and what is pending or half done",
  examples: ["status", "status --json"],
  run(context) {
    const state = context.existingState();
    const ledger = new Ledger(state);
    const { lastRun = null, lastSuccess = null, lastChange = null } = readStatus(state);
    const paused = readPause(state) ?? null;
    const running = readLockHolder(state) ?? null;
    const pulled = readLastPull(state);
    const pull = pulled ? { ...pulled, next: undefined, ok: !pulled.error } : null;
    const directives = readDirectives(state).map(({ sha256: _sha256, ...shown }) => shown);
    const owed = ledger.playbooks().flatMap(({ name: playbook, owed }) =>
      owed.map(({ service, verb }) => ({ playbook, service, verb }))
    );
    const unfinished = ledger.playbooks().flatMap(({ name }) =>
      ledger.steps(name).all().map(({ playbook, kind, id, problem }) => ({ playbook, kind, id, problem }))
    );
    const holder = running?.since && `process ${running.pid}, since ${showTime(running.since)}`;
    const fate = running
      ? "being changed"
      : `the next run${paused ? " after `tend resume`" : ""} rolls it back`;
    context.output.print(columns([
      ["last run", describe(lastRun)],
      ...lastRun?.errors.map(({ playbook, message }) => ["error", about(playbook, message)]) ?? [],
      ["last good sync", describe(lastSuccess)],
      ["last change", describe(lastChange)],
      ...pull?.commit ? [["commit", `${pull.commit.slice(0, 12)} of ${pull.branch}`]] : [],
      ...pull?.at
        ? [[
          "last pull",
          `${showTime(pull.at)}${pull.error ? `, failed: ${about(undefined, pull.error)}` : ""}`,
        ]]
        : [],
      ...directives.filter(({ status }) => status !== "skipped").map(({ name, status, at, error }) => [
        "directive",
        about(
          name,
          `${status === "started" && !running ? "cut short" : status}, ${showTime(at)}${
            error ? `: ${error}` : ""
          }`,
        ),
      ]),
      ["paused", paused ? describePause(paused) : "no"],
      ...running ? [["running", `${holder ?? "yes"}${running.stuck ? "; it may be stuck" : ""}`]] : [],
      ...owed.map((
        { playbook, service, verb },
      ) => ["pending", about(playbook, `${verb} service ${service}`)]),
      ...unfinished.map((
        { playbook, id, problem },
      ) => ["unfinished", about(playbook, `${id}: ${problem ?? fate}`)]),
    ]));
    return { lastRun, lastSuccess, lastChange, paused, running, owed, unfinished, pull, directives };
  },
};

function describe(run: RunSummary | null): string {
  if (!run) return "none";
  const outcome = run.errors.length > 0 ? "failed" : pluralize(run.changes, "change");
  return `${showTime(run.started)}, ${run.command}: ${outcome}${run.id ? ` (tend history ${run.id})` : ""}`;
}

function about(playbook: string | undefined, text: string): string {
  return `${playbook ? `${playbook}: ` : ""}${text.split("\n")[0]}`;
}
