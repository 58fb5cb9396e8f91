import type { CommandOptions, Input, RunOptions } from "../../api.ts";
import {
  absolutePath,
  accountName,
  argv,
  count,
  type EveryOption,
  flag,
  invalid,
  options,
  seconds,
  text,
  unchecked,
  variables,
} from "../../engine/schema.ts";
import { Failure } from "../../errors.ts";
import { MAX_DELAY_MS } from "../../system/process/event_loop.ts";

const QUERY_OPTIONS = {
  cwd: unchecked<string>,
  env: variables,
  // The ledger could not hold Infinity, and no timer can wait for longer than this.
  timeout: (value) => Math.min(seconds(value), MAX_DELAY_MS / 1000),
  input(value) {
    if (typeof value === "string") return value;
    throw new Failure("input is not a string");
  },
  user: accountName("a user"),
} satisfies EveryOption<CommandOptions>;

export const queryOptions = options(QUERY_OPTIONS);

const eachRunOption = options(
  {
    ...QUERY_OPTIONS,
    retries: count(),
    creates: absolutePath,
    unless: argv(),
    once: flag,
    whenChanged: unchecked<Input>,
    undo: argv(),
    name: text("a command's name"),
  } satisfies EveryOption<RunOptions>,
);

export function runOptions(given: unknown): RunOptions {
  const checked = eachRunOption(given);
  if (!("whenChanged" in checked)) return checked;
  if (checked.once) throw new Failure("once and whenChanged contradict each other", "Give one of them.");
  checkInput(checked.whenChanged);
  return checked;
}

function checkInput(input: unknown): void {
  if (
    input === null || input instanceof Uint8Array || ["string", "number", "boolean"].includes(typeof input)
  ) return;
  if (Array.isArray(input) || Object.getPrototypeOf(input ?? 0) === Object.prototype) {
    return Object.values(input as object).forEach(checkInput);
  }
  throw invalid(
    "an input of whenChanged",
    input,
    "Give paths, text, numbers or bytes, or lists and objects of those.",
  );
}
