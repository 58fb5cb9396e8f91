import { parseArgs } from "@std/cli/parse-args";
import { didYouMean, usageError } from "../errors.ts";
import { type CommandSpec, type Flag, GLOBAL_FLAGS } from "./command_spec.ts";
import { usageLine } from "./help.ts";

export interface Invocation<C extends CommandSpec = CommandSpec> {
  /** Help and completions need the list of every command. */
  commands: readonly C[];
  command?: C;
  operands: string[];
  /** This many of the operands came after `--`. */
  literalCount: number;
  /** This maps the long name of each flag that was given to its values. */
  flags: ReadonlyMap<string, string[]>;
}

export function parse<C extends CommandSpec>(args: string[], commands: readonly C[]): Invocation<C> {
  const { words, flags, unknownFlags } = splitArgs(args, commands);
  if (words[0] === "help") flags.set("help", words.splice(0, 1));
  const [name, ...operands] = words;
  const command = commands.find((it) => it.name === name);
  if (name !== undefined && !command) {
    const names = commands.map((it) => it.name);
    throw usageError(`there is no command "${name}"`, `${didYouMean(name, names)}See \`tend --help\`.`);
  }
  const allowed = [...GLOBAL_FLAGS, ...command?.flags ?? []].map((flag) => `--${flag.name}`);
  const given = [...unknownFlags, ...[...flags.keys()].map((flag) => `--${flag}`)];
  const badFlag = given.find((it) => !allowed.includes(it));
  if (badFlag) {
    const tend = ["tend", name].join(" ").trim();
    const hint = /^-\d/.test(badFlag)
      ? "Put -- before a value that starts with a dash. "
      : didYouMean(badFlag, unknownFlags.length > 0 ? allowed : []);
    throw usageError(`${name ?? "tend"} has no flag ${badFlag}`, `${hint}See \`${tend} --help\`.`);
  }
  if (command && !flags.has("help")) {
    const [fewest, most] = command.count ?? [0, 0];
    const usage = `Usage: tend ${usageLine(command)}`;
    if (operands.length < fewest) throw usageError("an argument is missing", usage);
    if (operands.length > most) throw usageError(`unexpected argument "${operands[most]}"`, usage);
  }
  const afterDashes = args.includes("--") ? args.length - args.indexOf("--") - 1 : 0;
  return { commands, command, operands, literalCount: Math.min(afterDashes, operands.length), flags };
}

export function allFlags(commands: readonly CommandSpec[]): Flag[] {
  return [...GLOBAL_FLAGS, ...commands.flatMap(({ flags = [] }) => flags)];
}

type SplitArgs = { words: string[]; flags: Map<string, string[]>; unknownFlags: string[] };

/** Separates flags from words. Flags may come before the command, so those of every command are parsed. */
export function splitArgs(args: string[], commands: readonly CommandSpec[]): SplitArgs {
  const known = allFlags(commands);
  const valued = known.filter(({ value }) => value).map(({ name }) => name);
  const unknownFlags: string[] = [];
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const normalized = args.flatMap((arg, index) => {
    if (index >= end) return arg;
    // parseArgs would take --root= for a flag that is named "root=".
    if (valued.some((name) => arg === `--${name}=`)) return [arg.slice(0, -1), ""];
    const flag = known.find(({ name, short }) => arg === `--${name}` || arg === `-${short}`);
    // parseArgs would take a "true" or "false" that follows a switch for the switch's value.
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

/** Renames a flag for parseArgs, which would take --no-pull for the opposite of --pull. */
function parserKey({ name }: Pick<Flag, "name">): string {
  return name.replace(/^no-/, "no_");
}
