import type { Event } from "./events.ts";
import { sameJson } from "./journal.ts";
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
  readonly runs: RunRecord[];

  constructor(state: State) {
    this.#state = state;
    const files = state.system.list(`${state.dir}/${DIR}`).filter((name) => /^\d+\.json$/.test(name));
    const records = files.flatMap((name) => state.read<RunRecord>(`${DIR}/${name}`, isValid) ?? []);
    this.runs = records.map(withVerb).sort((a, b) => a.id - b.id);
  }

  /** Resolves to the run's id. */
  async add(run: Omit<RunRecord, "id" | "times">): Promise<number> {
    const last = this.runs.at(-1);
    const outcome = (it: typeof run): unknown => [it.command, it.events, it.errors, it.commits, it.undoes];
    const repeats = last && run.commits.length === 0 && sameJson(outcome(last), outcome(run));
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

function isValid({ id, events, errors, commits }: RunRecord): boolean {
  return Number.isInteger(id) && [events, errors, commits].every(Array.isArray);
}
