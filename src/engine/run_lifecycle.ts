// A run begins by recovering from earlier ones, and ends by writing the state.

import { errorMessage } from "../errors.ts";
import { History, leftChanges, type RunError, type RunRecord } from "../state/history.ts";
import { readLastPull } from "../state/last_pull.ts";
import type { Content } from "../state/records.ts";
import { recordRun } from "../state/status.ts";
import type { Retention } from "../tree/retention.ts";
import type { Engine } from "./engine.ts";
import { Transaction } from "./transaction.ts";

/**
 * Rolls back the transactions that earlier runs left open, delivers their notifications, and adds them to the
 * history. Resolves to the problems that remain, which must not stop a playbook's own run: that may fix them.
 */
export async function recoverEarlierRuns(engine: Engine): Promise<Required<RunError>[]> {
  const { ledger, report, state } = engine;
  const problems = [];
  await ledger.repair().catch((error) => state.warn(`the ledger is not repaired: ${errorMessage(error)}`));
  clearTemp(engine);
  const killedRuns = Map.groupBy(ledger.pendingHistory.all(), ({ run }) => run.started).values();
  for (const playbook of ledger.unfinished()) {
    const message = "an earlier run left changes half made, which go back first";
    if (ledger.steps(playbook).all().length > 0) report({ type: "warning", playbook, message });
    const left = await new Transaction(engine, playbook).rollback();
    problems.push(...left.map((message) => ({ playbook, message })));
  }
  for (const records of killedRuns) {
    const events = records.flatMap((it) => it.events);
    const errors = [{ message: "the run was cut short" }];
    try {
      await moveToHistory(engine, new History(state), { ...records[0]!.run, events, errors });
    } catch {
      // A history that cannot be written must not keep the host from being configured. `finishRun` reports the same error.
    }
  }
  return problems;
}

type EndedRun = Omit<RunRecord, "id" | "times" | "commits">;

interface Ending {
  errors: readonly RunError[];
  /** Whether the command was turned down before it did anything, so that the status leaves it out. */
  refused: boolean;
  /** Whether it was a sync of all playbooks, since only that shows the whole host to be in order. */
  fullSync: boolean;
  undoes?: number;
  retention(): Retention;
}

/** Writes the history, the ledger and the status. A run without changes or errors writes only the status. */
export async function finishRun(engine: Engine, ending: Ending): Promise<void> {
  const { errors, refused, fullSync, undoes } = ending;
  const { ledger, state, run, hostEvents } = engine;
  let history: History | undefined;
  let id: number | undefined;
  clearTemp(engine);
  try {
    await state.vault.flush();
    if (hostEvents.length + errors.length + ledger.pendingHistory.all().length > 0 || undoes) {
      history = new History(state);
      id = await moveToHistory(engine, history, { ...run, events: hostEvents, errors, undoes });
    }
  } finally {
    await ledger.close();
  }
  if (refused) return;
  const changes = hostEvents.filter(({ type }) => type === "changed").length;
  const { command, started } = run;
  const summary = { command, started, id, changes, errors, commit: readLastPull(state)?.commit };
  const hasLeftChanges = history?.runs.some((it) => it.id === id && leftChanges(it));
  await recordRun(state, summary, { fullSync, leftChanges: hasLeftChanges });
  try {
    if (history) await trimState(engine, history, ending.retention());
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

/** Moves a run's commits from the ledger to the history. Resolves to the run's id. */
async function moveToHistory({ ledger }: Engine, history: History, run: EndedRun): Promise<number> {
  const records = ledger.pendingHistory.all().filter((it) => it.run.started === run.started);
  const id = history.runs.find(({ started }) => started === run.started)?.id ??
    await history.add({ ...run, commits: records.flatMap(({ commit }) => commit ?? []) });
  for (const { key } of records) ledger.pendingHistory.set(key, undefined);
  return id;
}

async function trimState(engine: Engine, history: History, { runs, days }: Retention): Promise<void> {
  const { ledger, copies, state } = engine;
  history.trim(runs);
  const undoable = history.lastChanging()?.commits.flatMap(({ steps }) => steps) ?? [];
  const open = ledger.unfinished().flatMap((name) => ledger.steps(name).all());
  await copies.trimPrivateDirs([...ledger.entries(), ...undoable, ...open].map(({ id }) => id));
  await state.vault.trim();
  await copies.trim(neededContents(engine, history), { days, since: history.runs[0]!.started });
}

/** Lists the files' contents that a del, a rollback or an undo may ask for. */
function neededContents(engine: Engine, history: History): Content[] {
  const { ledger } = engine;
  const names = ledger.playbooks().map(({ name }) => name);
  const open = names.map((it) => ({ steps: ledger.steps(it).all(), formers: ledger.snapshots(it).all() }));
  const transactions = [...open, ...history.runs.flatMap(({ commits }) => commits)];
  const snapshots = transactions.flatMap(({ formers }) => formers.flatMap((it) => it.entry ?? []));
  const originals = [...ledger.entries(), ...snapshots].map((it) => ({ ...it, before: it.original }));
  const states = [...originals, ...transactions.flatMap(({ steps }) => steps)];
  return states.flatMap(({ kind, id, before }) => engine.resource(kind).file?.content(id, before) ?? []);
}
