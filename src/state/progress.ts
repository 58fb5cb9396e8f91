// A process that dies cannot record its failure, so a run keeps a note of where it is, and clears it at its end.

import { readText } from "../system/fs/files.ts";
import type { Lock } from "../system/system.ts";
import type { State } from "./state.ts";
import { readStatus, type RunSummary } from "./status.ts";

/** This file has a lock of its own, since commands that are no runs take the main one too. */
const FILE = "lock-progress";

export interface ProgressNote {
  command: string;
  started: string;
  /** When the note was written. */
  at: string;
  playbook?: string;
  /** The playbook's function that was running, or "load". */
  stage?: string;
  /** Whether the playbook has called `exit`. */
  exited?: boolean;
}

/** Keeps the note. It is never synced to disk, since a sync with nothing to change must stay fast. */
export class Progress implements Disposable {
  readonly #run: Pick<ProgressNote, "command" | "started">;
  readonly #lock?: Lock;
  #place: Pick<ProgressNote, "playbook" | "stage" | "exited"> = {};
  readonly #noteExit = (): void => this.#write({ ...this.#place, exited: true });

  constructor(state: State, run: Pick<ProgressNote, "command" | "started">) {
    this.#run = run;
    this.#lock = state.system.lock(`${state.ensureDir()}/${FILE}`, this.#format());
    addEventListener("unload", this.#noteExit);
  }

  /** Notes that a playbook's code runs, until the result is disposed. */
  enter(playbook: string, stage: string): Disposable {
    this.#write({ playbook, stage });
    return { [Symbol.dispose]: () => this.#write({}) };
  }

  [Symbol.dispose](): void {
    removeEventListener("unload", this.#noteExit);
    this.#lock?.[Symbol.dispose]();
  }

  #write(place: Pick<ProgressNote, "playbook" | "stage" | "exited">): void {
    this.#place = place;
    this.#lock?.setNote(this.#format());
  }

  #format(): string {
    return `${JSON.stringify({ ...this.#run, at: new Date().toISOString(), ...this.#place })}\n`;
  }
}

/** Gives the note of a run whose process has died, if no later run has taken it over. */
export function readCutShortRun(state: State): ProgressNote | undefined {
  const { system } = state;
  const path = `${state.dir}/${FILE}`;
  try {
    if (!system.stat(path)?.size || system.isLocked(path)) return undefined;
    // The end of a longer note may follow the first line.
    const note: ProgressNote = JSON.parse(readText(system, path)?.split("\n")[0] ?? "");
    const isValid = typeof note.command === "string" && Date.parse(note.started) + Date.parse(note.at) > 0;
    return isValid && note.started !== readStatus(state).lastRun?.started ? note : undefined;
  } catch {
    return undefined; // A power cut may leave anything in a file that was not synced.
  }
}

export function describeDeath({ playbook, stage, exited }: ProgressNote): string {
  if (!playbook) return "the run was cut short";
  const where = `the run was cut short ${stage === "load" ? "while this playbook loaded" : `in ${stage}`}`;
  if (exited) return `${where}: the playbook ended the process\nMake it return or throw instead.`;
  return `${where}: an endless loop, a lack of memory, or a kill\n` +
    "A loop that never yields ends the process after tend.run_timeout. The system's log may show another cause.";
}

/** What the run had changed is not known here. The ledger has that. */
export function summarizeCutShortRun(note: ProgressNote): RunSummary {
  const { command, started, at, playbook } = note;
  const seconds = (Date.parse(at) - Date.parse(started)) / 1000;
  return { command, started, seconds, changes: 0, errors: [{ playbook, message: describeDeath(note) }] };
}

/** Reads the status, with a run that was cut short as the last one. */
export function readCurrentStatus(state: State): ReturnType<typeof readStatus> {
  const note = readCutShortRun(state);
  return { ...readStatus(state), ...note && { lastRun: summarizeCutShortRun(note) } };
}
