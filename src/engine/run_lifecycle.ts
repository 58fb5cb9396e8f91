// How a run begins and ends.

import { errorMessage } from "../errors.ts";
import { resourceOf } from "../resources/list.ts";
import { History, leftChanges, type RunError, type RunRecord } from "../state/history.ts";
import { readLastPull } from "../state/last_pull.ts";
import { recordRun } from "../state/status.ts";
import type { Engine } from "./engine.ts";
import type { Content } from "./resource.ts";
import { Transaction } from "./transaction.ts";

/** How much of the past is kept. */
export interface Retention {
  runs: number;
  days: number;
}

/**
 * Rolls back the transactions that earlier runs left open, pays what they owe, and files what they finished.
 * Resolves to what is still left, which must not stop a playbook's own run: that may be what mends it.
 */
export async function recoverEarlierRuns(engine: Engine): Promise<Required<RunError>[]> {
  const { ledger, report, state } = engine;
  const left = [];
  clearTemp(engine);
  const killed = Map.groupBy(ledger.pendingHistory.all(), ({ run }) => run.started).values();
  for (const playbook of ledger.unfinished()) {
    if (ledger.steps(playbook).all().length > 0) {
      report({
        type: "warning",
        playbook,
        message: "an earlier run left changes half made, which go back first",
      });
    }
    for (const message of await new Transaction(engine, playbook).rollback()) {
      left.push({ playbook, message });
    }
  }
  for (const unfiled of killed) {
    const events = unfiled.flatMap((it) => it.events);
    const errors = [{ message: "the run was cut short" }];
    try {
      await file(engine, new History(state), { ...unfiled[0]!.run, events, errors });
    } catch {
      // The history must not keep the host from being configured. `conclude` meets the same error, and tells.
    }
  }
  return left;
}

/** Writes the history, the ledger and the status. A run with nothing to tell writes only the last. */
export async function finishRun(
  engine: Engine,
  { errors, refused, undoes, bounds }: {
    errors: readonly RunError[];
    refused: boolean;
    undoes?: number;
    bounds: () => Retention;
  },
): Promise<void> {
  const { ledger, state, run, hostEvents: news } = engine;
  let history: History | undefined;
  let id: number | undefined;
  clearTemp(engine);
  try {
    if (news.length + errors.length + ledger.pendingHistory.all().length > 0 || undoes) {
      history = new History(state);
      id = await file(engine, history, { ...run, events: news, errors, undoes });
    }
  } finally {
    await ledger.close();
  }
  if (refused) return;
  const changes = news.filter(({ type }) => type === "changed").length;
  await recordRun(
    state,
    { ...run, id, changes, errors, commit: readLastPull(state)?.commit },
    history?.runs.some((it) => it.id === id && leftChanges(it)),
  );
  if (!history) return;
  try {
    const { runs, days } = bounds();
    history.trim(runs);
    const undoable = history.lastChanging()?.commits.flatMap(({ steps }) => steps) ?? [];
    const open = ledger.unfinished().flatMap((name) => ledger.steps(name).all());
    await engine.copies.trimPrivateDirs([...ledger.entries(), ...undoable, ...open].map(({ id }) => id));
    await state.vault.trim();
    await engine.copies.trim(neededContents(engine, history), { days, since: history.runs[0]!.started });
  } catch (error) {
    if (errors.some(({ message }) => message === errorMessage(error))) return;
    engine.report({ type: "warning", message: `the history is not trimmed: ${errorMessage(error)}` });
  }
}

function clearTemp({ temp, report }: Engine): void {
  try {
    temp.clear();
  } catch (error) {
    report({ type: "warning", message: `a temporary directory is left: ${errorMessage(error)}` });
  }
}

/** Moves a run's commits from the ledger to the history. Resolves to its id. */
async function file(
  { ledger }: Engine,
  history: History,
  run: Omit<RunRecord, "id" | "times" | "commits">,
): Promise<number> {
  const unfiled = ledger.pendingHistory.all().filter((it) => it.run.started === run.started);
  const id = history.runs.find(({ started }) => started === run.started)?.id ??
    await history.add({ ...run, commits: unfiled.flatMap(({ commit }) => commit ?? []) });
  for (const { key } of unfiled) ledger.pendingHistory.set(key, undefined);
  return id;
}

/** The files' contents that a del, a rollback or an undo may ask for. */
function neededContents({ ledger }: Engine, history: History): Content[] {
  const open = ledger.playbooks().map(({ name }) => ({
    steps: ledger.steps(name).all(),
    formers: ledger.snapshots(name).all(),
  }));
  const transactions = [...open, ...history.runs.flatMap(({ commits }) => commits)];
  const entries = [
    ...ledger.entries(),
    ...transactions.flatMap(({ formers }) => formers.flatMap((it) => it.entry ?? [])),
  ];
  return [
    ...entries.map((entry) => ({ ...entry, before: entry.original })),
    ...transactions.flatMap(({ steps }) => steps),
  ].flatMap(({ kind, id, before }) => resourceOf(kind).contentOf?.(id, before) ?? []);
}
