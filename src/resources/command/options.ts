import type { CommandOptions, Input, RunOptions } from "../../api.ts";
import * as check from "../../engine/schema.ts";
import { Failure } from "../../errors.ts";
import { MAX_DELAY_MS } from "../../system/process/event_loop.ts";

const QUERY_OPTIONS = {
  cwd: check.unchecked<string>,
  env: check.variables,
  // The ledger could not hold Infinity, and no timer can wait for longer than this.
  timeout: (value) => Math.min(check.seconds(value), MAX_DELAY_MS / 1000),
  input(value) {
    if (typeof value === "string") return value;
    throw new Failure("input is not a string");
  },
  user: check.accountName("a user"),
} satisfies check.EveryOption<CommandOptions>;

const RUN_OPTIONS = {
  ...QUERY_OPTIONS,
  retries: check.count(),
  creates: check.absolutePath,
  unless: check.argv(),
  once: check.flag,
  whenChanged: check.unchecked<Input>,
  undo: check.argv(),
  name: check.text("a command's name"),
} satisfies check.EveryOption<RunOptions>;

export const queryOptions = check.options(QUERY_OPTIONS);

export function runOptions(given: unknown): RunOptions {
  const checked = check.options(RUN_OPTIONS)(given);
  if (!("whenChanged" in checked)) return checked;
  if (checked.once) throw new Failure("once and whenChanged contradict each other", "Give one of them.");
  checkInput(checked.whenChanged);
  return checked;
}

function checkInput(input: unknown): void {
  const isScalar = input === null || ["string", "number", "boolean"].includes(typeof input);
  if (isScalar || input instanceof Uint8Array) return;
  if (Array.isArray(input) || Object.getPrototypeOf(input ?? 0) === Object.prototype) {
    return Object.values(input as object).forEach(checkInput);
  }
  const remedy = "Give paths, text, numbers or bytes, or lists and objects of those.";
  throw check.invalid("an input of whenChanged", input, remedy);
}
