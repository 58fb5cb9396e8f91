import type { WaitOptions } from "../../api.ts";
import { perRun } from "../../engine/backend.ts";
import { nothing, type Operation, operation, type Operations } from "../../engine/operation.ts";
import type { Check, Checked, Schema } from "../../engine/schema.ts";
import { absolutePath, callback, options, rule, seconds, text, unchecked } from "../../engine/schema.ts";
import type { Call } from "../../engine/scope.ts";
import { errorMessage, Failure } from "../../errors.ts";
import { isPortOpen } from "../../system/network.ts";
import { withTimeout } from "../../system/process/event_loop.ts";
import { sleep } from "../../system/process/exec.ts";
import { interruptible, stopIfInterrupted } from "../../system/process/signals.ts";
import { pauseWatch } from "../../system/process/watchdog.ts";

const isPort = (it: unknown): boolean => Number.isInteger(it) && Number(it) >= 1 && Number(it) <= 65535;
const port = rule<number>(isPort, "Give a number from 1 to 65535. For a key, use config.int.", "a port");

/** During a wait, this has the seconds that are left, so that a query in its condition cannot outlast it. */
export const currentWait = perRun((): { seconds?: number } => ({}));

export const resources = [];

export const calls: Operations<"wait" | "assert"> = {
  wait: {
    port: waitOperation({
      params: { port, options: options({ host: text("a host"), timeout: seconds }) },
      describe: ({ port, options: { host } }) => `port ${port}${host ? ` of ${host}` : ""}`,
      async isReady(_call, { port, options: { host } }) {
        const hosts = host ? [host] : ["127.0.0.1", "::1"];
        return (await Promise.all(hosts.map((it) => isPortOpen(it, port)))).includes(true);
      },
    }),
    path: waitOperation({
      params: { path: absolutePath, options: options({ timeout: seconds }) },
      describe: ({ path }) => path,
      isReady: ({ engine: { system } }, { path }) => system.stat(system.resolve(path)),
    }),
    until: waitOperation({
      params: {
        what: text("a description"),
        condition: callback("a condition", "Give a description, then a function."),
        options: options({ timeout: seconds }),
      },
      timing: "concurrent",
      describe: ({ what }) => what,
      isReady: async (_call, { condition }) => isTrue(await condition()),
    }),
  },
  assert: operation({
    params: { condition: isTrue, message: unchecked },
    timing: "immediate",
    declares: nothing,
    run(_call, { condition, message }) {
      if (!condition) throw new Failure(String(message || "an assertion failed").trimEnd());
    },
  }),
};

interface Wait<Params extends Schema> extends Pick<Operation<void, Params>, "params" | "timing"> {
  describe(args: Checked<Params>): string;
  isReady(call: Call, args: Checked<Params>): unknown;
}

type WaitParams = { options: Check<WaitOptions> };

function waitOperation<Params extends WaitParams>(wait: Wait<Params>): Operation<void, Params> {
  return {
    params: wait.params,
    timing: wait.timing,
    declares: nothing,
    skip: {
      // What a dry run has only planned to start will never answer.
      when: ({ engine }) => !engine.system.live || engine.hasPlannedChanges,
      describe: (_call, args) => `wait for ${wait.describe(args)}`,
      result: undefined,
    },
    async run(call, args) {
      const { timeout = 30 } = args.options;
      using _pause = pauseWatch(wait.describe(args));
      const end = performance.now() + timeout * 1000;
      const current = currentWait(call.engine);
      let problem: string | undefined;
      // A throw, as from a connection that is refused, only means "not yet".
      const noteProblem = (error: unknown): void => void (problem = errorMessage(error));
      for (let pause = 50;; pause = Math.min(pause * 2, 1000)) {
        current.seconds = Math.ceil(Math.max(end - performance.now(), 1) / 1000);
        const attempt = Promise.try(wait.isReady, call, args).catch(noteProblem);
        const ready = await withTimeout(current.seconds * 1000, attempt);
        current.seconds = undefined;
        if (ready) return;
        stopIfInterrupted();
        const left = end - performance.now();
        if (left <= 0) throw new Failure(`waited ${timeout} s for ${wait.describe(args)}`, problem);
        await interruptible(sleep(Math.min(pause, left)));
      }
    },
  };
}

/** A promise or a command's result is an object, and would count as true whatever came of it. */
function isTrue(condition: unknown): boolean {
  if (condition instanceof Promise) throw new Failure("the condition is a promise", "Await it.");
  return !!(condition instanceof Object && "ok" in condition ? condition.ok : condition);
}
