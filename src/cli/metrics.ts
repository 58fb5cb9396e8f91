import { dirname } from "@std/path/posix";
import { absolutePath } from "../engine/schema.ts";
import { errorMessage } from "../errors.ts";
import { HOLD_REASONS, Holds } from "../state/holds.ts";
import { readLastPull } from "../state/last_pull.ts";
import { readPause } from "../state/pause.ts";
import { readCurrentStatus } from "../state/progress.ts";
import type { State } from "../state/state.ts";
import { makeDirs, removeIfPresent } from "../system/fs/files.ts";
import { toSource } from "../system/fs/source.ts";
import type { Tree } from "../tree/tree.ts";
import type { Context } from "./context.ts";

/** This state file remembers where the metrics go, in case a bad commit makes the tree unreadable. */
const PATH_RECORD = "metrics.json";

type Gauge = [name: string, help: string, value: number | undefined, labels?: string];

/** Writes the file for node_exporter's textfile collector, if the key tend.textfile names one. */
export async function publishMetrics(context: Context, tree?: Tree): Promise<void> {
  const { system } = context;
  try {
    const state = context.state();
    const record = state.readExpendable<{ path: string }>(
      PATH_RECORD,
      ({ path }) => typeof path === "string",
    );
    const last = record?.path ?? "";
    const path = configuredPath(context, tree) ?? last;
    if (path !== last) {
      if (path) absolutePath(path);
      if (last) removeIfPresent(system, last);
      await state.write(PATH_RECORD, { path });
    }
    if (!path) return;
    makeDirs(system, dirname(path));
    // The collector would read a staged file too, if its name ended in .prom.
    await system.write(`${path}.new`, toSource(formatMetrics(state)), { mode: 0o644 });
    system.move(`${path}.new`, path);
  } catch (error) {
    context.say("warning", `the metrics are not written: ${errorMessage(error)}`);
  }
}

function configuredPath(context: Context, tree?: Tree): string | undefined {
  try {
    return (tree ?? context.tree()).config()("tend.textfile", "");
  } catch {
    return undefined;
  }
}

function formatMetrics(state: State): string {
  const { lastRun, lastSuccess } = readCurrentStatus(state);
  const pull = readLastPull(state);
  const seconds = (time?: string): number => time ? Date.parse(time) / 1000 : 0;
  const labels = pull?.commit && `{commit="${pull.commit}",branch=${JSON.stringify(pull.branch)}}`;
  const { holds } = new Holds(state).current;
  const lastSuccessAt = seconds(lastSuccess?.started);
  const gauges: Gauge[] = [
    ["last_success_timestamp_seconds", "When the last sync without an error started, or 0.", lastSuccessAt],
    ["last_run_timestamp_seconds", "When the last run started, or 0.", seconds(lastRun?.started)],
    ["last_run_duration_seconds", "How long the last run took.", lastRun?.seconds],
    ["last_run_changes", "How many changes the last run made.", lastRun?.changes],
    ["last_run_failures", "How many errors the last run had.", lastRun?.errors.length],
    ["paused", "Whether syncs are paused.", Number(!!readPause(state))],
    ...HOLD_REASONS.map((
      reason,
    ): Gauge => [
      `held_${reason}`,
      `How many holds are for ${reason}.`,
      holds.filter((it) => it.reason === reason).length,
    ]),
    ["pull_success", "Whether the last pull succeeded.", pull && Number(!pull.error)],
    ["commit_info", "The commit that was last pulled.", labels ? 1 : undefined, labels],
  ];
  return gauges.filter(([, , value]) => value !== undefined).map(([name, help, value, labels = ""]) =>
    `# HELP tend_${name} ${help}\n# TYPE tend_${name} gauge\ntend_${name}${labels} ${value}\n`
  ).join("");
}
