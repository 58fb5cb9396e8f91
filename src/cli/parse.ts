import { parseArgs } from "@std/cli/parse-args";
import { didYouMean, usageError } from "../errors.ts";
import { type CommandSpec, type Flag, GLOBAL_FLAGS } from "./command_spec.ts";
import { usageLine } from "./help.ts";

export interface Invocation<C extends CommandSpec = CommandSpec> {
  /** Every command that tend has, for help and completions. */
  commands: readonly C[];
  command?: C;
  operands: string[];
  /** How many of the operands came after `--`. */
  literal: number;
  /** The flags that were given, by long name, each with its values. */
  flags: ReadonlyMap<string, string[]>;
}

export function parse<C extends CommandSpec>(args: string[], commands: readonly C[]): Invocation<C> {
  const { words, flags, unknownFlags } = split(args, commands);
  if (words[0] === "help") flags.set("help", words.splice(0, 1));
  const [name, ...operands] = words;
  const command = commands.find((it) => it.name === name);
  if (name !== undefined && !command) {
    const names = commands.map((it) => it.name);
    throw usageError(`there is no command "${name}"`, `${didYouMean(name, names)}See \`tend --help\`.`);
  }
  const allowed = [...GLOBAL_FLAGS, ...command?.flags ?? []].map((flag) => `--${flag.name}`);
  const badFlag = [...unknownFlags, ...[...flags.keys()].map((flag) => `--${flag}`)].find((it) =>
    !allowed.includes(it)
  );
  const tend = ["tend", name].join(" ").trim();
  if (badFlag) {
    const hint = /^-\d/.test(badFlag)
      ? "Put -- before a value that starts with a dash. "
      : didYouMean(badFlag, unknownFlags.length > 0 ? allowed : []);
    throw usageError(`${name ?? "tend"} has no flag ${badFlag}`, `${hint}See \`${tend} --help\`.`);
  }
  const [fewest, most] = command?.count ?? [0, 0];
  if (command && !flags.has("help") && (operands.length < fewest || operands.length > most)) {
    const problem = operands.length < fewest
      ? "an argument is missing"
      : `unexpected argument "${operands[most]}"`;
    throw usageError(problem, `Usage: tend ${usageLine(command)}`);
  }
  const literal = args.includes("--") ? Math.min(args.length - args.indexOf("--") - 1, operands.length) : 0;
  return { commands, command, operands, literal, flags };
}

export function allFlags(commands: readonly CommandSpec[]): Flag[] {
  return [...GLOBAL_FLAGS, ...commands.flatMap(({ flags = [] }) => flags)];
}

/** Flags may come before the command, so those of every command are parsed. */
export function split(
  args: string[],
  commands: readonly CommandSpec[],
): { words: string[]; flags: Map<string, string[]>; unknownFlags: string[] } {
  const known = allFlags(commands);
  const valued = known.filter(({ value }) => value).map(({ name }) => name);
  const unknownFlags: string[] = [];
  // The parser would take a "true" or "false" that follows a switch for the switch's value.
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const normalized = args.flatMap((arg, index) => {
    if (index >= end) return arg;
    // And it would take --root= for a flag of that name.
    if (valued.some((name) => arg === `--${name}=`)) return [arg.slice(0, -1), ""];
    const flag = known.find(({ name, short }) => arg === `--${name}` || arg === `-${short}`);
    return flag && !flag.value ? `--${parserKey(flag)}=true` : arg;
  });
  const parsed = parseArgs(normalized, {
    boolean: known.filter(({ value }) => !value).map(parserKey),
    string: ["_", ...valued],
    collect: valued,
    alias: Object.fromEntries(known.flatMap(({ name, short }) => short ? [[short, name]] : [])),
    unknown(arg, key) {
      if (key !== undefined) unknownFlags.push(arg);
      return key === undefined;
    },
  });
  const flags = new Map<string, string[]>();
  for (const { name, value } of known) {
    const given = parsed[parserKey({ name })];
    if (given === true) flags.set(name, []);
    if (!Array.isArray(given) || given.length === 0) continue;
    // An empty --root must never come to mean the real host.
    if (given.includes("")) throw usageError(`--${name} needs a value`, `Write: --${name} ${value}`);
    flags.set(name, given);
  }
  return { words: parsed._, flags, unknownFlags };
}

/** The parser would take --no-pull for the opposite of --pull. */
function parserKey({ name }: Pick<Flag, "name">): string {
  return name.replace(/^no-/, "no_");
}
