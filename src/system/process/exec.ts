import { errorMessage, Failure } from "../../errors.ts";
import type { ExecOptions, Exit, System } from "../system.ts";
import { withTimeout } from "./event_loop.ts";
import { interruptible, stopIfInterrupted } from "./signals.ts";

export const FULL_PATH = "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin";
const DEFAULT_TIMEOUT_S = 600;
/** How long output may trail the exit. A daemon left behind would keep the pipes open for ever. */
const DRAIN_MS = 250;
/** How long a command has between SIGTERM and SIGKILL. */
const GRACE_MS = 5000;
const SHOWN_LINES = 15;

/** The exit code for a program that cannot be started, as in a shell. */
export const NOT_FOUND = 127;

/** Unlike the code alone, this is not what a program says of another that it was to run. */
export function didNotStart({ code, stderr }: Exit): boolean {
  return code === NOT_FOUND && stderr.startsWith("Failed to spawn");
}

/** Runs a program without a shell or a terminal. */
export async function exec(
  [program = "", ...args]: readonly string[],
  options: ExecOptions = {},
): Promise<Exit> {
  const { cwd = "/", timeout = DEFAULT_TIMEOUT_S, input, onOutput } = options;
  let child: Deno.ChildProcess;
  try {
    child = new Deno.Command(program, {
      args,
      cwd,
      clearEnv: true,
      env: { ...environment(options), ...options.env },
      ...options.as,
      // In a session of its own, it has no terminal to ask on, and can be ended with all that it started.
      detached: true,
      stdin: input === undefined ? "null" : "piped",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
  } catch (error) {
    return { ok: false, code: NOT_FOUND, stdout: "", stderr: errorMessage(error) };
  }
  // If it exits without reading, its exit code says why.
  if (input !== undefined) new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
  const streams = [
    collect(child.stdout, (it) => onOutput?.(it, "stdout")),
    collect(child.stderr, (it) => onOutput?.(it, "stderr")),
  ] as const;
  const aborted = new Promise<never>((_resolve, reject) => {
    options.signal?.addEventListener("abort", () => reject(options.signal?.reason));
  });
  const ended = interruptible(Promise.race([child.status, aborted]));
  const status = await withTimeout(timeout * 1000, ended.catch((reason: Error) => reason));
  if (!status || status instanceof Error) {
    await end(child, options.signal ? ["SIGKILL"] : ["SIGTERM", "SIGKILL"]);
  }
  await withTimeout(DRAIN_MS, Promise.all(streams.map(({ closed }) => closed)));
  const exit = { stdout: streams[0].take(), stderr: streams[1].take() };
  if (status instanceof Error) throw status;
  if (!status) {
    throw new Failure(`${shellQuote([program, ...args])} ran for over ${timeout} s`, outputTail(exit));
  }
  return { ok: status.success, code: status.code, ...exit };
}

/** Passes a successful exit on, and turns any other into an error that ends with the command's output. */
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
  return `${stdout}\n${stderr}`.split(/[\r\n]/).filter((line) => line.trim()).slice(-SHOWN_LINES).join("\n");
}

/** The command as it would be typed into a POSIX shell. */
export function shellQuote(argv: readonly string[]): string {
  return argv.map((word) => /^[\w@+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`).join(
    " ",
  );
}

export function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/** Tries again after a failure, with pauses that double from a second to half a minute. */
export async function withRetries<T>(
  retries: number,
  attempt: () => Promise<T>,
  isPassing: (error: unknown) => boolean = () => true,
): Promise<T> {
  for (let failures = 0;; failures++) {
    try {
      return await attempt();
    } catch (error) {
      stopIfInterrupted();
      if (failures >= retries || !isPassing(error)) throw error;
      await interruptible(sleep(Math.min(2 ** failures, 30) * 1000));
    }
  }
}

export function searchPath(): string {
  return [FULL_PATH, Deno.env.get("PATH")].filter(Boolean).join(":");
}

/** Ends a command's whole process group. */
async function end(child: Deno.ChildProcess, signals: Deno.Signal[]): Promise<void> {
  for (const signal of signals) {
    try {
      Deno.kill(-child.pid, signal);
    } catch {
      return; // None of them is left.
    }
    await withTimeout(GRACE_MS, child.status);
  }
}

/** Ours, with a PATH that is the same under cron as by hand, and without the launcher's variables. */
function environment({ as }: ExecOptions): Record<string, string> {
  const { DENO_DIR: _dir, TEND_SELF: _self, PATH: _path, ...rest } = Deno.env.toObject();
  const passed = Object.entries(rest).filter(([name]) => !as || name === "LANG" || name === "TZ");
  return { ...Object.fromEntries(passed), PATH: searchPath() };
}

function collect(
  stream: ReadableStream<Uint8Array>,
  onOutput: (text: string) => void,
): { closed: Promise<void>; take(): string } {
  const reader = stream.getReader();
  const decoder = new TextDecoder();
  let text = "";
  async function pump(): Promise<void> {
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      const more = decoder.decode(chunk.value, { stream: true });
      text += more;
      onOutput(more);
    }
  }
  return {
    closed: pump(),
    take(): string {
      reader.cancel();
      return text + decoder.decode();
    },
  };
}
