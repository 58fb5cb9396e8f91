import type { WaitOptions, Waits } from "../../api.ts";
import { withCallSite } from "../../engine/call_site.ts";
import { checkOptions, checkPath, checkText, checkTimeout, wrong } from "../../engine/schema.ts";
import type { Scope } from "../../engine/scope.ts";
import { errorMessage, Failure } from "../../errors.ts";
import { isPortOpen } from "../../system/network.ts";
import { withTimeout } from "../../system/process/event_loop.ts";
import { sleep } from "../../system/process/exec.ts";
import { interruptible, stopIfInterrupted } from "../../system/process/signals.ts";

export function waitsOf(scope: Scope): Waits {
  const { queue, engine } = scope;

  async function poll(what: string, isSo: () => unknown, { timeout }: WaitOptions): Promise<void> {
    const seconds = checkTimeout(timeout) ?? 30;
    // What a preview has only pretended to start will never answer.
    if (!engine.system.live || engine.hasPlannedChanges) return scope.report("skipped", `wait for ${what}`);
    const end = performance.now() + seconds * 1000;
    let problem: string | undefined;
    for (let pause = 50;; pause = Math.min(pause * 2, 1000)) {
      scope.patience = Math.ceil(Math.max(end - performance.now(), 1) / 1000);
      // A throw, as from a connection that is refused, only means "not yet".
      const attempt = Promise.try(isSo).catch((error) => void (problem = errorMessage(error)));
      const holds = await withTimeout(scope.patience * 1000, attempt);
      scope.patience = undefined;
      if (holds) return;
      stopIfInterrupted();
      if (performance.now() >= end) throw new Failure(`waited ${seconds} s for ${what}`, problem);
      await interruptible(sleep(Math.min(pause, end - performance.now())));
    }
  }

  return {
    port: (port, given) =>
      queue.add(() => {
        const { host, ...options } = checkOptions(given, ["host", "timeout"]);
        if (!Number.isInteger(port) || port < 1 || port > 65535) {
          throw wrong("a port", port, "Give a number from 1 to 65535. For a key, use config.int.");
        }
        const hosts = host === undefined ? ["127.0.0.1", "::1"] : [checkText("a host", host)];
        const isOpen = async (): Promise<boolean> =>
          (await Promise.all(hosts.map((it) => isPortOpen(it, port)))).includes(true);
        return poll(`port ${port}${host ? ` of ${host}` : ""}`, isOpen, options);
      }),
    path: (path, options) =>
      queue.add(() =>
        poll(
          checkPath(path),
          () => engine.system.stat(engine.system.resolve(path)),
          checkOptions(options, ["timeout"]),
        )
      ),
    // Outside the queue, so that the condition can use it.
    async until(what, condition, options) {
      const site = new Error();
      try {
        if (typeof condition !== "function") {
          throw wrong("a condition", condition, "Give a description, then a function.");
        }
        await queue.add(() => {});
        await poll(
          checkText("a description", what),
          async () => isTrue(await condition()),
          checkOptions(options, ["timeout"]),
        );
      } catch (error) {
        throw withCallSite(error, site);
      }
    },
  };
}

/** A promise or a command's result would count as true, whatever came of it. */
export function isTrue(condition: unknown): boolean {
  if (condition instanceof Promise) throw new Failure("the condition is a promise", "Await it.");
  if (condition instanceof Object && "ok" in condition) return !!condition.ok;
  return !!condition;
}
