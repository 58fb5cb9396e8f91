import { green, red, yellow } from "@std/fmt/colors";
import { errorMessage, EXIT } from "../errors.ts";
import { redact } from "../redaction.ts";
import { type Event, isHostChange } from "../state/events.ts";
import type { RunError } from "../state/history.ts";
import { toBytes, writeAll } from "../system/fs/source.ts";
import type { System } from "../system/system.ts";
import { Syslog } from "./syslog.ts";

const LABELS: Partial<Record<Event["type"], string>> = {
  undone: "rolled back: ",
  kept: "kept ",
  skipped: "skipped: ",
  warning: "warning: ",
  error: "error: ",
};

type Paint = (text: string) => string;

const COLOURS: Partial<Record<Event["type"], Paint>> = {
  changed: green,
  undone: yellow,
  warning: yellow,
  error: red,
};
const DIFF_COLOURS: Record<string, Paint> = { "+": green, "-": red };

/** Characters that command a terminal, reorder text or cannot be seen. */
const HIDDEN = /(?!\t)[\p{Cc}\p{Bidi_Control}\u2028\u2029\uFEFF]/gu;

/** JSON fields with tend's own words and times, which a secret such as "2026" must not garble. */
const OWN_WORDS = /^(type|kind|status|started|since|until|at|lastSuccess|commit)$/;

/** All that tend prints: lines as things happen, or with --json one object at the end. */
export class Output {
  json = false;
  quiet = false;
  verbose = false;
  /** The exit code, if there is no error. */
  exit: number = EXIT.done;
  readonly events: Event[] = [];
  readonly errors: RunError[] = [];
  #syslog?: Syslog;
  #held?: Event[];
  #inProgress = false;

  /**
   * Cron mails any output, so without a terminal nothing is printed until something changes or fails. What is
   * printed then goes to the host's log too, as does any warning.
   */
  runUnattended(system: System): void {
    if (Deno.stdout.isTerminal()) return;
    if (!this.verbose) this.#held = [];
    if (system.live) this.#syslog = new Syslog(system);
  }

  report(plain: Event): void {
    if (plain.type === "debug" && !this.verbose) return;
    const event = { ...plain, message: redact(plain.message) };
    this.events.push(event);
    const isLogged = event.type === "warning" && this.#syslog?.isOutput;
    if (isHostChange(event) || event.type === "error" || isLogged) this.#release();
    if (this.#held) this.#held.push(event);
    else this.#show(event);
  }

  error(error: unknown, playbook?: string): void {
    const message = errorMessage(error);
    this.errors.push({ playbook, message });
    this.#release();
    const origin = error instanceof Error && error.cause instanceof Error ? error.cause : error;
    const stack = this.verbose && origin instanceof Error ? origin.stack?.match(/^ +at .*/gm) ?? [] : [];
    writeLines(
      Deno.stderr,
      this.#logged("error", [...errorLines({ playbook, message }, "tend"), ...stack]),
      red,
    );
  }

  /** On a terminal, shows what a slow command is doing, in one row that a call without a line clears. */
  progress(line?: string): void {
    if (this.quiet || !Deno.stderr.isTerminal() || !(line || this.#inProgress)) return;
    this.#inProgress = !!line;
    const [clear, wrapOff, wrapOn] = ["\r\x1b[K", "\x1b[?7l", "\x1b[?7h"];
    write(Deno.stderr, line ? clear + wrapOff + visible(redact(line)) + wrapOn : clear);
  }

  /** What the user asked to see. -q does not hide it. */
  print(lines: string[]): void {
    if (!this.json) writeLines(Deno.stdout, lines.map(redact));
  }

  /** Lines from another host. */
  relay(stream: "stdout" | "stderr", lines: string[]): void {
    if (!this.json && !(this.quiet && stream === "stdout")) writeLines(Deno[stream], lines);
  }

  /** The one way for a secret to be shown: exact, unless it goes to a terminal. */
  printSecret(bytes: Uint8Array): void {
    if (Deno.stdout.isTerminal()) {
      writeLines(Deno.stdout, new TextDecoder().decode(bytes).replace(/\n$/, "").split("\n"));
    } else write(Deno.stdout, bytes);
  }

  /** A value for a script to capture, exact unless it goes to a terminal. */
  printValue(value: string): void {
    if (!this.json) write(Deno.stdout, `${Deno.stdout.isTerminal() ? visible(value) : value}\n`);
  }

  finish(result: object): void {
    if (!this.json) return;
    const { events, errors } = this;
    const changed = events.some(({ type }) => type === "changed");
    const text = JSON.stringify(
      { ok: errors.length === 0, changed, ...result, events, errors },
      (key, value) => typeof value === "string" && !OWN_WORDS.test(key) ? redact(value) : value,
      2,
    );
    write(Deno.stdout, `${text.replace(HIDDEN, (char) => char === "\n" ? char : `\\u${hex(char, 4)}`)}\n`);
  }

  async flush(): Promise<void> {
    for (const event of this.#held ?? []) {
      if (event.type === "warning") this.#logged(event.type, formatEvent(event, { causes: false }));
    }
    await this.#syslog?.flush();
  }

  #logged(type: Event["type"], lines: string[]): string[] {
    return this.#syslog?.note(type, lines.map(visible)) ?? lines;
  }

  #release(): void {
    const held = this.#held ?? [];
    this.#held = undefined;
    for (const event of held) this.#show(event);
  }

  #show(event: Event): void {
    const { type, diff } = event;
    const lines = this.#logged(type, formatEvent(event, { causes: type === "planned" }));
    const changes = diff ? this.#logged(type, diff.replace(/\n$/, "").split("\n")) : [];
    const isAlarm = type === "warning" || type === "error";
    if (this.json || (this.quiet && !isAlarm)) return;
    writeLines(isAlarm ? Deno.stderr : Deno.stdout, lines, COLOURS[type]);
    for (const line of changes) writeLines(Deno.stdout, [line], DIFF_COLOURS[line.charAt(0)]);
  }
}

export function formatEvent(
  { type, playbook, message, causes = [], saved }: Event,
  show: { causes: boolean },
): string[] {
  const text = `${playbook ? `${playbook}: ` : ""}${LABELS[type] ?? ""}${message}`;
  const why = show.causes && causes.length > 0 ? ` (${causes.join(", ")})` : "";
  return hanging(text + why + (saved ? `\nthe old file is saved as ${saved}` : ""));
}

export function errorLines({ playbook, message }: RunError, label: string): string[] {
  return hanging(`${label}: ${playbook ? `${playbook}: ` : ""}${message}`);
}

export function columns(rows: string[][]): string[] {
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) => row.map((cell, column) => cell.padEnd(width(column))).join("  ").trimEnd());
}

/** Later lines are indented, so that none can pass for a message of its own. */
function hanging(text: string): string[] {
  return text.trimEnd().split("\n").map((line, index) => index > 0 && line ? `  ${line}` : line);
}

/** Control characters as escapes, so that no name or value can command the terminal. */
function visible(text: string): string {
  return text.replace(HIDDEN, (char) => char > "\xff" ? `\\u${hex(char, 4)}` : `\\x${hex(char, 2)}`);
}

function hex(char: string, digits: number): string {
  return char.charCodeAt(0).toString(16).padStart(digits, "0");
}

/** The first line gets the colour. The library sees to NO_COLOR. */
function writeLines(stream: typeof Deno.stdout, lines: string[], colour?: Paint): void {
  const paint = colour && stream.isTerminal() && Deno.env.get("TERM") !== "dumb" ? colour : String;
  write(stream, lines.map(visible).map((line, index) => `${index === 0 ? paint(line) : line}\n`).join(""));
}

function write(stream: typeof Deno.stdout, text: string | Uint8Array): void {
  try {
    writeAll(stream, toBytes(text));
  } catch {
    // A closed pipe or a lost terminal must not stop a run half way.
  }
}

export function pluralize(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
