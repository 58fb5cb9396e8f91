import { errorMessage, Failure } from "../../errors.ts";
import type { ExecOptions, Exit, System } from "../system.ts";
import { withTimeout } from "./event_loop.ts";
import { interruptible, stopIfInterrupted } from "./signals.ts";
import { pauseWatch } from "./watchdog.ts";

export const FULL_PATH = "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin";
const DEFAULT_TIMEOUT_S = 600;
/** Output is read for only this long after the exit, since a daemon left behind keeps the pipes open. */
const DRAIN_MS = 250;
const KILL_GRACE_MS = 5000;
const TAIL_LINES = 15;

/** A program that cannot be started gets this exit code, as it does in a shell. */
export const NOT_FOUND = 127;

/** The exit code alone is not enough: a wrapper such as env also exits with 127 if its command is missing. */
export function didNotStart({ code, stderr }: Exit): boolean {
  return code === NOT_FOUND && stderr.startsWith("Failed to spawn");
}

/** Runs a program without a shell or a terminal. */
export async function exec(argv: readonly string[], options: ExecOptions = {}): Promise<Exit> {
  const [program = "", ...args] = argv;
  const { cwd = "/", timeout = DEFAULT_TIMEOUT_S, input, onOutput } = options;
  using _pause = pauseWatch(argv.join(" "));
  let child: Deno.ChildProcess;
  try {
    child = new Deno.Command(program, {
      args,
      cwd,
      clearEnv: true,
      env: { ...environment(options), ...options.env },
      ...options.as,
      // In a new session, it has no terminal to prompt on, and can be killed with all that it started.
      detached: true,
      stdin: input === undefined ? "null" : "piped",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
  } catch (error) {
    return { ok: false, code: NOT_FOUND, stdout: "", stderr: errorMessage(error) };
  }
  // A broken pipe is ignored: if the program exits without reading, its exit code says why.
  if (input !== undefined) new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
  const stdout = collectOutput(child.stdout, (text) => onOutput?.(text, "stdout"));
  const stderr = collectOutput(child.stderr, (text) => onOutput?.(text, "stderr"));
  const aborted = new Promise<never>((_resolve, reject) => {
    options.signal?.addEventListener("abort", () => reject(options.signal?.reason));
  });
  const ended = interruptible(Promise.race([child.status, aborted]));
  const status = await withTimeout(timeout * 1000, ended.catch((reason: Error) => reason));
  if (!status || status instanceof Error) {
    await killGroup(child, options.signal ? ["SIGKILL"] : ["SIGTERM", "SIGKILL"]);
  }
  await withTimeout(DRAIN_MS, Promise.all([stdout.closed, stderr.closed]));
  const output = { stdout: stdout.finish(), stderr: stderr.finish() };
  if (status instanceof Error) throw status;
  if (!status) throw new Failure(`${shellQuote(argv)} ran for over ${timeout} s`, outputTail(output));
  return { ok: status.success, code: status.code, ...output };
}

/** Returns a successful exit, and turns any other into an error that ends with the command's output. */
export function orThrow(argv: readonly string[], exit: Exit): Exit {
  if (exit.ok) return exit;
  throw new Failure(`${shellQuote(argv)} failed with exit code ${exit.code}`, outputTail(exit));
}

/** Runs a command that has to succeed, and resolves to its stdout. */
export async function execOrThrow(
  system: System,
  verb: "run" | "query",
  argv: readonly string[],
  options?: ExecOptions,
): Promise<string> {
  return orThrow(argv, await system[verb](argv, options)).stdout;
}

export function outputTail({ stdout, stderr }: Pick<Exit, "stdout" | "stderr">): string {
  return `${stdout}\n${stderr}`.split(/[\r\n]/).filter((line) => line.trim()).slice(-TAIL_LINES).join("\n");
}

/** Returns the command as it would be typed into a POSIX shell. */
export function shellQuote(argv: readonly string[]): string {
  const quote = (word: string): string => `'${word.replaceAll("'", `'\\''`)}'`;
  return argv.map((word) => /^[\w@+=:,./-]+$/.test(word) ? word : quote(word)).join(" ");
}

export function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/** Tries again after a failure, with pauses that double from a second to half a minute. */
export async function withRetries<T>(
  retries: number,
  attempt: () => Promise<T>,
  isTransient: (error: unknown) => boolean = () => true,
): Promise<T> {
  for (let failures = 0;; failures++) {
    try {
      return await attempt();
    } catch (error) {
      stopIfInterrupted();
      if (failures >= retries || !isTransient(error)) throw error;
      using _pause = pauseWatch(`retry ${failures}`);
      await interruptible(sleep(Math.min(2 ** failures, 30) * 1000));
    }
  }
}

export function searchPath(): string {
  return [FULL_PATH, Deno.env.get("PATH")].filter(Boolean).join(":");
}

async function killGroup(child: Deno.ChildProcess, signals: Deno.Signal[]): Promise<void> {
  for (const signal of signals) {
    try {
      Deno.kill(-child.pid, signal);
    } catch {
      return; // Every process of the group has exited.
    }
    await withTimeout(KILL_GRACE_MS, child.status);
  }
}

/** Commands get tend's environment without the launcher's variables, and a full PATH even under cron. */
function environment({ as }: ExecOptions): Record<string, string> {
  const { DENO_DIR: _dir, TEND_SELF: _self, ...rest } = Deno.env.toObject();
  const passed = Object.entries(rest).filter(([name]) => !as || name === "LANG" || name === "TZ");
  return { ...Object.fromEntries(passed), PATH: searchPath() };
}

/** `finish` stops reading, even if the stream is still open, and returns all the text so far. */
function collectOutput(stream: ReadableStream<Uint8Array>, onOutput: (text: string) => void) {
  const reader = stream.getReader();
  const decoder = new TextDecoder();
  let text = "";
  async function readToEnd(): Promise<void> {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      const more = decoder.decode(chunk.value, { stream: true });
      text += more;
      onOutput(more);
    }
  }
  function finish(): string {
    reader.cancel();
    return text + decoder.decode();
  }
  return { closed: readToEnd(), finish };
}
