import type { Event } from "../state/events.ts";
import { isJournal } from "../system/process/terminal.ts";
import type { System } from "../system/system.ts";

/** syslog numbers these levels from 3, in this order. */
const LEVELS = ["err", "warning", "notice", "info", "debug"] as const;
type Level = typeof LEVELS[number];

const EVENT_LEVELS: Record<Event["type"], Level> = {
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

/** Writes to the host's log, for a run that nobody watches. */
export class Syslog {
  readonly #system: System;
  readonly #batches: { level: Level; text: string }[] = [];
  /** If the output itself goes to systemd's journal, that reads a level at the start of each line. */
  readonly isJournalOutput = isJournal();

  constructor(system: System) {
    this.#system = system;
  }

  /** Queues lines for the log, and returns them as they should be printed. */
  record(type: Event["type"], lines: string[]): string[] {
    const level = EVENT_LEVELS[type];
    if (this.isJournalOutput) return lines.map((line) => `<${LEVELS.indexOf(level) + 3}>${line}`);
    if (this.#batches.at(-1)?.level !== level) this.#batches.push({ level, text: "" });
    this.#batches.at(-1)!.text += lines.map((line) => `${line}\n`).join("");
    return lines;
  }

  /** A host without a syslog daemon, or with one that is stuck, must not fail the run. */
  async flush(): Promise<void> {
    const isSocket = (path: string) => this.#system.stat(this.#system.resolve(path))?.type === "special";
    if (!["/dev/log", "/var/run/log"].some(isSocket)) return;
    for (const { level, text: input } of this.#batches.splice(0)) {
      const argv = ["logger", "-t", "tend", "-p", `daemon.${level}`];
      if (!await this.#system.query(argv, { input, timeout: 5 }).catch(() => false)) return;
    }
  }
}
