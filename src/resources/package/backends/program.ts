import type { BackendContext } from "../../../engine/backend.ts";
import { Failure } from "../../../errors.ts";
import { orThrow, outputTail, sleep } from "../../../system/process/exec.ts";
import { stopIfInterrupted } from "../../../system/process/signals.ts";
import type { ExecOptions, Exit } from "../../../system/system.ts";

const LOCK_WAIT = "tend.lock_wait";

interface Traits extends Pick<ExecOptions, "env" | "timeout"> {
  /** What every call starts with. Messages leave it out. */
  options?: string[];
  /** What it says when another process holds its lock. */
  busy?: RegExp;
}

/** Whether an exit other than 0 is an answer all the same. */
type Accept = (exit: Exit) => boolean;

/** Resolves to stdout and then stderr, or throws. */
type Call = (args: string[], accept?: Accept) => Promise<string>;

/** A package manager's command, with a bounded wait for its lock. */
export function program(context: BackendContext, name: string, traits: Traits): { run: Call; query: Call } {
  const { options = [], busy, timeout = 3600 } = traits;
  // Untranslated, in the locale that packages' scripts expect.
  const env = { LANGUAGE: "C", ...traits.env };

  function showLastLine(text: string): void {
    if (text.trim()) context.progress(`${name}: ${text.trim().split(/[\r\n]/).at(-1)}`);
  }

  async function patiently(verb: "run" | "query", args: string[]): Promise<Exit> {
    const onOutput = verb === "run" ? showLastLine : undefined;
    for (const start = Date.now();; await sleep(1000)) {
      const exit = await context.system[verb]([name, ...options, ...args], { env, timeout, onOutput });
      if (exit.ok || !busy?.test(outputTail(exit))) return exit;
      const limit = context.config.int(LOCK_WAIT, 300);
      if (Date.now() - start >= limit * 1000) {
        throw new Locked(`${name} is still locked after ${limit} s (${LOCK_WAIT})`, outputTail(exit));
      }
      stopIfInterrupted();
      context.progress(`${name}: waiting for its lock`);
    }
  }

  const call = (verb: "run" | "query"): Call => async (args, accept) => {
    const exit = await patiently(verb, args).finally(() => context.progress());
    if (!accept?.(exit)) orThrow([name, ...args], exit);
    return `${exit.stdout}\n${exit.stderr}`;
  };
  return { run: call("run"), query: call("query") };
}

/** No reason to try something else, which would only wait again. */
export class Locked extends Failure {}
