import type { Event } from "./events.ts";
import { withVerb } from "./migrations.ts";
import type { Commit, RunHeader } from "./records.ts";
import type { State } from "./state.ts";

const DIR = "history";

export interface RunError {
  playbook?: string;
  message: string;
}

/** A run that changed something or failed. */
export interface RunRecord extends RunHeader {
  readonly id: number;
  /** How many runs in a row went just like this. `started` is the last one's. */
  readonly times: number;
  readonly events: readonly Event[];
  readonly errors: readonly RunError[];
  readonly commits: readonly Commit[];
  /** The run that this one reverted. */
  readonly undoes?: number;
}

/** Past runs, oldest first, one file each. */
export class History {
  readonly #state: State;
  readonly #damaged = new Set<number>();
  readonly runs: RunRecord[];

  constructor(state: State) {
    this.#state = state;
    this.runs = listRunIds(state).flatMap((id) => this.#read(id) ?? []).map(withVerb);
  }

  /** A run whose record is damaged keeps its place, so that its number is not used again and `undo` sees the gap. */
  #read(id: number): RunRecord | undefined {
    const name = `${DIR}/${id}.json`;
    const record = this.#state.readExpendable<RunRecord>(name, (it) => it.id === id && isValid(it));
    const stat = record ? undefined : this.#state.system.stat(`${this.#state.dir}/${name}`);
    if (!stat) return record;
    this.#damaged.add(id);
    const errors = [{ message: `its record, ${this.#state.locate(name)}, is damaged` }];
    const started = new Date(stat.mtime ?? 0).toISOString();
    return { id, times: 1, command: "(unknown)", started, events: [], errors, commits: [] };
  }

  isDamaged({ id }: RunRecord): boolean {
    return this.#damaged.has(id);
  }

  /** Resolves to the run's id. */
  async add(run: Omit<RunRecord, "id" | "times">): Promise<number> {
    const last = this.runs.at(-1);
    const outcome = (it: typeof run): string =>
      JSON.stringify([it.command, it.events, it.errors, it.commits, it.undoes]);
    const repeats = last && run.commits.length === 0 && outcome(last) === outcome(run);
    const id = (last?.id ?? 0) + (repeats ? 0 : 1);
    const record = { id, times: repeats ? last.times + 1 : 1, ...withVerb(run) };
    this.#state.ensureDir(DIR);
    await this.#state.write(`${DIR}/${id}.json`, record);
    if (repeats) this.runs.pop();
    this.runs.push(record);
    return id;
  }

  isUndone({ id }: RunRecord): boolean {
    return this.runs.some(({ undoes }) => undoes === id);
  }

  /** Finds the run that `undo` would revert: the last that changed something, other than an undo. */
  lastChanging(): RunRecord | undefined {
    return this.runs.findLast((run) => run.verb !== "undo" && !this.isUndone(run) && leftChanges(run));
  }

  /** Drops all but the newest runs. No number of failures pushes out the one that `undo` needs. */
  trim(keep: number): void {
    const undoable = this.lastChanging();
    for (const run of this.runs.slice(0, -keep).filter((it) => it !== undoable)) {
      this.#state.system.remove(`${this.#state.dir}/${DIR}/${run.id}.json`);
      this.runs.splice(this.runs.indexOf(run), 1);
    }
  }
}

/** Whether any of the run's changes is still there after its end. */
export function leftChanges({ commits, events }: RunRecord): boolean {
  return commits.length > 0 || events.some(({ lasting, kind }) => lasting || kind === "registry");
}

/** Lists the numbers of the runs in order, without reading their records. */
export function listRunIds({ system, dir }: State): number[] {
  const files = system.list(`${dir}/${DIR}`).filter((name) => /^[1-9]\d*\.json$/.test(name));
  return files.map((name) => parseInt(name)).sort((a, b) => a - b);
}

function isValid({ command, started, events, errors, commits }: RunRecord): boolean {
  const texts = [command, started, ...[...events, ...errors].map(({ message }) => message)];
  return texts.every((it) => typeof it === "string") &&
    commits.every(({ steps, formers }) => Array.isArray(steps) && Array.isArray(formers));
}
