// Playbooks run without a type check, so each operation describes its arguments with these checks.

import { didYouMean, Failure } from "../errors.ts";

/** Returns a value in the form that tend uses, or throws. `name` is that of the parameter or the option. */
export type Check<T> = ((value: unknown, name?: string) => T) & {
  /** Whether it takes all remaining arguments, as a list. */
  readonly rest?: true;
};

export type Schema = Record<string, Check<unknown>>;

/** The values that a schema's checks return. */
export type Checked<S extends Schema> = NoInfer<{ [Name in keyof S]: ReturnType<S[Name]> }>;

/** With `satisfies`, this makes the type checker demand a check for each option that api.ts has. */
export type EveryOption<T> = Record<keyof T, Check<unknown>>;

export function invalid(what: string, value: unknown, remedy: string): Failure {
  const shown = Deno.inspect(value, { depth: 0, strAbbreviateSize: 200 });
  return new Failure(`${what} cannot be ${shown}`, remedy);
}

/** Makes a check from a test. Without `what`, the error calls the value by its name. */
export function rule<T>(test: (value: unknown) => boolean, remedy: string, what?: string): Check<T> {
  return (value, name = "a value") => {
    if (test(value)) return value as T;
    throw invalid(what ?? name, value, remedy);
  };
}

/** Accepts anything, where released playbooks may rely on that. */
export function unchecked<T>(value: unknown): T {
  return value as T;
}

export function optional<T>(check: Check<T>): Check<T | undefined> {
  return (value, name) => value === undefined ? undefined : check(value, name);
}

export function rest<T>(check: Check<T>): Check<T[]> {
  const checkEach = (values: unknown): T[] => (values as unknown[]).map((it) => check(it));
  return Object.assign(checkEach, { rest: true } as const);
}

/** Checks an object of options. An unknown one is an error, since it is most likely misspelt. */
export function options<Optional extends Schema, Required extends Schema = Record<never, never>>(
  optionals: Optional,
  required?: Required,
): Check<Partial<Checked<Optional>> & Checked<Required>> {
  const checks = Object.entries<Check<unknown>>({ ...required, ...optionals });
  const known = checks.map(([name]) => name);
  return (given = {}) => {
    if (typeof given !== "object" || given === null) throw invalid("the options", given, "Give an object.");
    const unknown = Object.keys(given).find((name) => !known.includes(name));
    if (unknown !== undefined) {
      const remedy = `${didYouMean(unknown, known)}Options: ${known.join(", ")}.`;
      throw new Failure(`there is no option "${unknown}" here`, remedy);
    }
    const checked: Record<string, unknown> = {};
    for (const [name, check] of checks) {
      const value = Reflect.get(given, name);
      if (value !== undefined || !(name in optionals)) checked[name] = check(value, name);
      else if (name in given) checked[name] = undefined;
    }
    return checked as Partial<Checked<Optional>> & Checked<Required>;
  };
}

export function text(what?: string): Check<string> {
  const isText = (it: unknown): boolean => typeof it === "string" && it !== "" && !it.includes("\0");
  return rule(isText, "Give a string that is not empty.", what);
}

export function matching(pattern: RegExp, remedy: string, what?: string): Check<string> {
  return rule((value) => typeof value === "string" && pattern.test(value), remedy, what);
}

const isBoolean = (it: unknown): boolean => typeof it === "boolean";
/** The text "no" must not pass for true. */
export const flag = rule<boolean>(isBoolean, "Give true or false. For a key, use config.bool.");

export function count(least = 0): Check<number> {
  return rule((it) => Number.isInteger(it) && Number(it) >= least, `Give a whole number, ${least} or more.`);
}

export function choice<const T extends string>(choices: readonly T[], what?: string): Check<T> {
  const quoted = choices.map((it) => `"${it}"`);
  return rule((it) => choices.includes(it as T), `Give ${quoted.join(" or ")}.`, what);
}

export const seconds = rule<number>((it) => Number(it) > 0, "Give a number of seconds.", "a timeout");

export function callback(what: string, remedy = "Give a function."): Check<() => unknown> {
  return rule((it) => typeof it === "function", remedy, what);
}

const pathText = text("a path");

/** An empty or unset part is most likely a variable without a value, and would name another file. */
export function absolutePath(value: unknown): string {
  const [root, ...parts] = pathText(value).split("/");
  if (root !== "") throw invalid("a path", value, "Give an absolute path.");
  if (parts.every((part) => !["", ".", "..", "undefined"].includes(part))) return value as string;
  const remedy = 'No part of it may be empty, ".", ".." or "undefined", and it may not end in /.';
  throw invalid("a path", value, remedy);
}

export function shareName(value: unknown): string {
  const name = text("a file's name")(value);
  if (name.split("/").every((part) => part !== "" && part !== "..")) return name;
  throw invalid("a file's name", name, "Give its path inside the playbook's share/ directory.");
}

/** A name must not pass for an option or a number, or mean something in /etc/passwd, a crontab or a unit. */
export function accountName(what: string): Check<string> {
  const remedy = "Give its name: letters, digits, _, - and dots, and not only digits.";
  return matching(/^(?!\d+$)\w[\w.@-]*\$?$/, remedy, what);
}

export function argv(what?: string): Check<readonly string[]> {
  const remedy = 'Give a list of strings, such as ["ls", "-l"]. For a shell, use ["sh", "-c", "..."].';
  const isString = (word: unknown): boolean => typeof word === "string";
  return rule((it) => Array.isArray(it) && !!it[0] && it.every(isString), remedy, what);
}

/** Checks named values, such as a template's or an environment's, and turns each into text. */
export function variables(given: unknown): Record<string, string> {
  if (typeof given !== "object" || given === null) throw invalid("vars", given, "Give an object.");
  const texts = Object.entries(given).map(([name, value]) => {
    if (["string", "number", "boolean"].includes(typeof value)) return [name, String(value)];
    throw invalid(`the value of "${name}"`, value, "Give a string, a number or a boolean.");
  });
  return Object.fromEntries(texts);
}

/** Checks the first word after a command such as `pkg`, in a script or on the command line. */
export function checkVerb<Verb extends string>(
  word: string,
  { of, verbs, exit }: { of: string; verbs: readonly Verb[]; exit?: number },
): Verb {
  const verb = verbs.find((it) => it === word);
  if (verb) return verb;
  throw new Failure(`${of} cannot "${word}"`, `${didYouMean(word, verbs)}It can: ${verbs.join(", ")}.`, exit);
}
