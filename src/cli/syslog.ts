import type { Event } from "../state/events.ts";
import { isJournal } from "../system/process/terminal.ts";
import type { System } from "../system/system.ts";

/** In the order of their numbers, from 3. */
const LEVELS = ["err", "warning", "notice", "info", "debug"] as const;
export type Level = typeof LEVELS[number];

const LEVEL_OF: Record<Event["type"], Level> = {
  error: "err",
  warning: "warning",
  undone: "warning",
  changed: "notice",
  kept: "notice",
  planned: "info",
  skipped: "info",
  info: "info",
  debug: "debug",
};

/** The host's log, for a run that nobody watches. */
export class Syslog {
  readonly #system: System;
  readonly #batches: { level: Level; text: string }[] = [];
  /** Whether the output itself goes to systemd's journal, which reads a level at the start of each line. */
  readonly isOutput = isJournal();

  constructor(system: System) {
    this.#system = system;
  }

  /** Takes what is about to be printed, and returns it as it should be. */
  note(type: Event["type"], lines: string[]): string[] {
    const level = LEVEL_OF[type];
    if (this.isOutput) return lines.map((line) => `<${LEVELS.indexOf(level) + 3}>${line}`);
    if (this.#batches.at(-1)?.level !== level) this.#batches.push({ level, text: "" });
    this.#batches.at(-1)!.text += lines.map((line) => `${line}\n`).join("");
    return lines;
  }

  /** A host without a syslog daemon, or with one that is stuck, must not fail the run. */
  async flush(): Promise<void> {
    if (
      !["/dev/log", "/var/run/log"].some((path) =>
        this.#system.stat(this.#system.resolve(path))?.type === "special"
      )
    ) return;
    for (const { level, text: input } of this.#batches.splice(0)) {
      const argv = ["logger", "-t", "tend", "-p", `daemon.${level}`];
      if (!await this.#system.query(argv, { input, timeout: 5 }).catch(() => false)) return;
    }
  }
}
