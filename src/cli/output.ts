import { green, red, yellow } from "@std/fmt/colors";
import { errorMessage, EXIT } from "../errors.ts";
import { redact } from "../redaction.ts";
import { type Event, isHostChange } from "../state/events.ts";
import type { RunError } from "../state/history.ts";
import { writeAll } from "../system/fs/source.ts";
import type { System } from "../system/system.ts";
import { toBytes } from "../text/encoding.ts";
import { Syslog } from "./syslog.ts";

type ByEventType<T> = Partial<Record<Event["type"], T>>;
type Paint = (text: string) => string;

const LABELS: ByEventType<string> = {
  undone: "rolled back: ",
  kept: "kept ",
  skipped: "skipped: ",
  warning: "warning: ",
  error: "error: ",
};

const COLOURS: ByEventType<Paint> = { changed: green, undone: yellow, warning: yellow, error: red };
const DIFF_COLOURS: Record<string, Paint> = { "+": green, "-": red };

/** These characters control a terminal, reorder text or cannot be seen. */
const UNPRINTABLE = /(?!\t)[\p{Cc}\p{Bidi_Control}\u2028\u2029\uFEFF]/gu;

/** These JSON fields hold tend's fixed words and times, which a secret such as "2026" must not garble. */
const UNREDACTED_FIELDS = /^(type|kind|status|started|since|until|deadline|outcome|at|lastSuccess|commit)$/;

/** All that tend prints goes through here: lines as things happen, or with --json one object at the end. */
export class Output {
  json = false;
  quiet = false;
  verbose = false;
  /** tend exits with this code unless there is an error. */
  exit: number = EXIT.done;
  readonly events: Event[] = [];
  readonly errors: RunError[] = [];
  #syslog?: Syslog;
  #buffered?: Event[];
  #showsProgress = false;

  /**
   * Cron mails any output, so without a terminal nothing is printed until something changes or fails. What is
   * printed then goes to the host's log too, as does any warning.
   */
  quietUnlessNeeded(system: System): void {
    if (Deno.stdout.isTerminal()) return;
    if (!this.verbose) this.#buffered = [];
    if (system.live) this.#syslog = new Syslog(system);
  }

  report(unredacted: Event): void {
    if (unredacted.type === "debug" && !this.verbose) return;
    const event = { ...unredacted, message: redact(unredacted.message) };
    this.events.push(event);
    const goesToJournal = event.type === "warning" && this.#syslog?.isJournalOutput;
    if (isHostChange(event) || event.type === "error" || goesToJournal) this.#stopBuffering();
    if (this.#buffered) this.#buffered.push(event);
    else this.#show(event);
  }

  /** Unlike other warnings, this one is printed even by a scheduled sync that changes nothing. */
  warnAloud(message: string): void {
    this.#stopBuffering();
    this.report({ type: "warning", message });
  }

  error(error: unknown, playbook?: string): void {
    const message = errorMessage(error);
    this.errors.push({ playbook, message });
    this.#stopBuffering();
    const origin = error instanceof Error && error.cause instanceof Error ? error.cause : error;
    const stack = this.verbose && origin instanceof Error ? origin.stack?.match(/^ +at .*/gm) ?? [] : [];
    const lines = [...errorLines({ playbook, message }, "tend"), ...stack];
    writeLines(Deno.stderr, this.#log("error", lines), red);
  }

  /** On a terminal, shows what a slow command is doing, in one row that a call without a line clears. */
  progress(line?: string): void {
    if (this.quiet || !Deno.stderr.isTerminal() || !(line || this.#showsProgress)) return;
    this.#showsProgress = !!line;
    const [clear, wrapOff, wrapOn] = ["\r\x1b[K", "\x1b[?7l", "\x1b[?7h"];
    write(Deno.stderr, line ? clear + wrapOff + escapeUnprintable(redact(line)) + wrapOn : clear);
  }

  /** Prints what the user asked to see, which -q does not hide. */
  print(lines: string[]): void {
    if (!this.json) writeLines(Deno.stdout, lines.map(redact));
  }

  /** Prints the output of another host. */
  relay(stream: "stdout" | "stderr", lines: string[]): void {
    if (!this.json && !(this.quiet && stream === "stdout")) writeLines(Deno[stream], lines);
  }

  /** This is the only way to print a secret. It is printed byte for byte, unless it goes to a terminal. */
  printSecret(bytes: Uint8Array): void {
    if (Deno.stdout.isTerminal()) {
      writeLines(Deno.stdout, new TextDecoder().decode(bytes).replace(/\n$/, "").split("\n"));
    } else write(Deno.stdout, bytes);
  }

  /** Prints a value for a script to capture. It is escaped only if it goes to a terminal. */
  printValue(value: string): void {
    if (!this.json) write(Deno.stdout, `${Deno.stdout.isTerminal() ? escapeUnprintable(value) : value}\n`);
  }

  finish(result: object): void {
    if (!this.json) return;
    const { events, errors } = this;
    const changed = events.some(({ type }) => type === "changed");
    const report = { ok: errors.length === 0, changed, ...result, events, errors };
    const redactField = (key: string, value: unknown): unknown =>
      typeof value === "string" && !UNREDACTED_FIELDS.test(key) ? redact(value) : value;
    const text = JSON.stringify(report, redactField, 2);
    const escaped = text.replace(UNPRINTABLE, (char) => char === "\n" ? char : `\\u${hex(char, 4)}`);
    write(Deno.stdout, `${escaped}\n`);
  }

  async flush(): Promise<void> {
    for (const event of this.#buffered ?? []) {
      if (event.type === "warning") this.#log(event.type, formatEvent(event, { causes: false }));
    }
    await this.#syslog?.flush();
  }

  #log(type: Event["type"], lines: string[]): string[] {
    return this.#syslog?.record(type, lines.map(escapeUnprintable)) ?? lines;
  }

  #stopBuffering(): void {
    const buffered = this.#buffered ?? [];
    this.#buffered = undefined;
    for (const event of buffered) this.#show(event);
  }

  #show(event: Event): void {
    const { type, diff } = event;
    const lines = this.#log(type, formatEvent(event, { causes: type === "planned" }));
    const changes = diff ? this.#log(type, diff.replace(/\n$/, "").split("\n")) : [];
    const isProblem = type === "warning" || type === "error";
    if (this.json || (this.quiet && !isProblem)) return;
    writeLines(isProblem ? Deno.stderr : Deno.stdout, lines, COLOURS[type]);
    for (const line of changes) writeLines(Deno.stdout, [line], DIFF_COLOURS[line.charAt(0)]);
  }
}

export function formatEvent(event: Event, show: { causes: boolean }): string[] {
  const { type, playbook, message, causes = [], saved } = event;
  const text = `${playbook ? `${playbook}: ` : ""}${LABELS[type] ?? ""}${message}`;
  const why = show.causes && causes.length > 0 ? ` (${causes.join(", ")})` : "";
  return hangingIndent(text + why + (saved ? `\nthe old file is saved as ${saved}` : ""));
}

export function errorLines({ playbook, message }: RunError, label: string): string[] {
  return hangingIndent(`${label}: ${playbook ? `${playbook}: ` : ""}${message}`);
}

export function columns(rows: string[][]): string[] {
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  return rows.map((row) => row.map((cell, column) => cell.padEnd(width(column))).join("  ").trimEnd());
}

/** Later lines are indented, so that none can pass for a message of its own. */
function hangingIndent(text: string): string[] {
  return text.trimEnd().split("\n").map((line, index) => index > 0 && line ? `  ${line}` : line);
}

/** Escaping keeps a name or a value from sending commands to the terminal. */
function escapeUnprintable(text: string): string {
  return text.replace(UNPRINTABLE, (char) => char > "\xff" ? `\\u${hex(char, 4)}` : `\\x${hex(char, 2)}`);
}

function hex(char: string, digits: number): string {
  return char.charCodeAt(0).toString(16).padStart(digits, "0");
}

/** Only the first line is coloured. @std/fmt/colors honours NO_COLOR by itself. */
function writeLines(stream: typeof Deno.stdout, lines: string[], colour?: Paint): void {
  const paint = colour && stream.isTerminal() && Deno.env.get("TERM") !== "dumb" ? colour : String;
  const escaped = lines.map(escapeUnprintable);
  write(stream, escaped.map((line, index) => `${index === 0 ? paint(line) : line}\n`).join(""));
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
