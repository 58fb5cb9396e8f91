// Playbooks run without a type check, so what they pass is checked here, before anything changes.

import { didYouMean, Failure } from "../errors.ts";

export const NOTIFY = ["reload", "restart"] as const;
export const LINK = [...NOTIFY, "owner", "group"] as const;
export const DIR = [...LINK, "mode"] as const;
/** Options for which the text "no" must not pass as true. For `secret`, that errs on the safe side. */
const FLAGS = ["inPlace", "inlineComments", "once", "outsideLinks", "purge", "replaceLink", "system"];

export function wrong(what: string, value: unknown, remedy: string): Failure {
  return new Failure(
    `${what} cannot be ${Deno.inspect(value, { depth: 0, strAbbreviateSize: 200 })}`,
    remedy,
  );
}

export function checkText(what: string, value: unknown): string {
  if (typeof value === "string" && value !== "" && !value.includes("\0")) return value;
  throw wrong(what, value, "Give a string that is not empty.");
}

/** For `pkg` and `svc`, in a script or on the command line. */
export function checkVerb<Verb extends string>(
  word: string,
  { of, verbs, exit }: { of: string; verbs: readonly Verb[]; exit?: number },
): Verb {
  const verb = verbs.find((it) => it === word);
  if (verb) return verb;
  throw new Failure(`${of} cannot "${word}"`, `${didYouMean(word, verbs)}It can: ${verbs.join(", ")}.`, exit);
}

export function checkOptions<T extends object>(
  options: T | undefined,
  known: readonly (keyof T & string)[],
): Partial<T> {
  if (options === undefined) return {};
  if (typeof options !== "object" || options === null) throw wrong("the options", options, "Give an object.");
  const unknown = Object.keys(options).find((key) => !known.some((name) => name === key));
  for (const [name, value] of Object.entries(options)) {
    if (name === unknown || !FLAGS.includes(name) || value === undefined || typeof value === "boolean") {
      continue;
    }
    throw wrong(name, value, "Give true or false. For a key, use config.bool.");
  }
  if (unknown === undefined) return options;
  throw new Failure(
    `there is no option "${unknown}" here`,
    `${didYouMean(unknown, known)}Options: ${known.join(", ")}.`,
  );
}

/** An empty or unset part is most likely a variable without a value, and would name another file. */
export function checkPath(path: string): string {
  const [root, ...parts] = checkText("a path", path).split("/");
  if (root !== "") throw wrong("a path", path, "Give an absolute path.");
  if (parts.every((part) => !["", ".", "..", "undefined"].includes(part))) return path;
  throw wrong(
    "a path",
    path,
    'No part of it may be empty, ".", ".." or "undefined", and it may not end in /.',
  );
}

/** Returns four octal digits. A number is refused, since 644 and 0o644 both look right. */
export function checkMode(mode: string): string {
  if (typeof mode === "string" && /^0?[0-7]{3,4}$/.test(mode)) return mode.slice(-4).padStart(4, "0");
  throw wrong("a mode", mode, 'Give octal digits in a string, such as "0644".');
}

/** Not an option or a number, and nothing that means something in /etc/passwd, a crontab or a unit. */
export function checkAccount(what: string, name: string): string {
  if (typeof name === "string" && /^(?!\d+$)\w[\w.@-]*\$?$/.test(name)) return name;
  throw wrong(what, name, "Give its name: letters, digits, _, - and dots, and not only digits.");
}

export function checkArgv(what: string, argv: readonly string[]): readonly string[] {
  if (Array.isArray(argv) && argv[0] && argv.every((word) => typeof word === "string")) return argv;
  throw wrong(
    what,
    argv,
    'Give a list of strings, such as ["ls", "-l"]. For a shell, use ["sh", "-c", "..."].',
  );
}

export function checkVars<T extends object>(vars: T | undefined): T | Record<string, never> {
  if (vars === undefined) return {};
  if (typeof vars !== "object" || vars === null) throw wrong("vars", vars, "Give an object.");
  for (const [name, value] of Object.entries(vars)) {
    if (["string", "number", "boolean"].includes(typeof value)) continue;
    throw wrong(`the value of "${name}"`, value, "Give a string, a number or a boolean.");
  }
  return vars;
}

export function checkChoice<T extends string>(
  what: string,
  value: unknown,
  choices: readonly T[],
): T | undefined {
  const choice = choices.find((it) => it === value);
  if (choice || value === undefined) return choice;
  throw wrong(what, value, `Give ${choices.map((it) => `"${it}"`).join(" or ")}.`);
}

/** Returns it as `/source/flags`, without the flags that give a pattern a memory. */
export function checkPattern(what: string, pattern: RegExp | string | undefined): string | undefined {
  if (pattern === undefined) return undefined;
  try {
    const { source, flags } = pattern instanceof RegExp ? pattern : new RegExp(checkText(what, pattern));
    return `/${source}/${flags.replace(/[gy]/g, "")}`;
  } catch {
    throw wrong(what, pattern, "Give a regular expression, such as /^Port /.");
  }
}

export function checkCount(what: string, count: number | undefined, least = 0): number | undefined {
  if (count === undefined || (Number.isInteger(count) && count >= least)) return count;
  throw wrong(what, count, `Give a whole number, ${least} or more.`);
}

export function checkTimeout(seconds: number | undefined): number | undefined {
  if (seconds === undefined || seconds > 0) return seconds;
  throw wrong("a timeout", seconds, "Give a number of seconds.");
}

/** A string such as "no" would count as true. */
