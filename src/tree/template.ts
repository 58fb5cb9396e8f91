import type { Platform, Vars } from "../api.ts";
import { didYouMean, Failure } from "../errors.ts";
import { detectEncoding } from "../text/encoding.ts";
import { decodeLossless, encodeLossless } from "../text/lossless.ts";
import { type Layer, listKeys, resolveSetting, revealValue } from "./layers.ts";

export interface Names {
  vars: Vars;
  platform: Platform;
  layers: readonly Layer[];
}

/** The escape, a placeholder, or the start of one that is never closed. */
const PLACEHOLDER = /\$\$\{|\$\{([^}\n]*)\}|\$\{\w/g;

/** Fills in each `${name}` once, and keeps every other byte. `source` names the template in errors. */
export function render(template: Uint8Array, source: string, names: Names): Uint8Array {
  return replace(template, source, PLACEHOLDER, (match, name, line) => {
    const value = match === "$${" ? "${" : name === undefined ? undefined : valueOf(name, names);
    if (value === undefined) throw unfilled(`${source}:${line()}`, name, names);
    return value;
  });
}

/** As Bashtard does it: only the given names, with no escape. Other placeholders stay. */
export function fillIn(
  template: Uint8Array,
  source: string,
  values: ReadonlyMap<string, string>,
): Uint8Array {
  return replace(template, source, /\$\{([^${}\n]*)\}/g, (_match, name = "") => values.get(name));
}

function replace(
  template: Uint8Array,
  source: string,
  pattern: RegExp,
  valueFor: (match: string, name: string | undefined, line: () => number) => string | undefined,
): Uint8Array {
  if (detectEncoding(template) !== "utf-8") {
    throw new Failure(`${source} is UTF-16, so its placeholders cannot be found`, "Save it as UTF-8.");
  }
  const text = decodeLossless(template);
  return encodeLossless(text.replace(pattern, (match, name: string | undefined, index: number) => {
    const line = (): number => text.slice(0, index).split("\n").length;
    return valueFor(match, name, line)?.toWellFormed() ?? match;
  }));
}

function valueOf(name: string, { vars, platform, layers }: Names): string | undefined {
  if (Object.hasOwn(vars, name)) return String(vars[name]);
  const setting = resolveSetting(layers, name);
  const fact = name.slice("platform.".length) as keyof Platform;
  return name.startsWith("platform.") && Object.hasOwn(platform, fact)
    ? [platform[fact]].flat().join(" ")
    : setting && revealValue(setting);
}

function unfilled(place: string, name: string | undefined, { vars, platform, layers }: Names): Failure {
  if (name === undefined) {
    return new Failure(`${place}: \${ is never closed`, "Add }, or write $${ for a literal ${.");
  }
  const known = [
    ...Object.keys(vars),
    ...Object.keys(platform).map((key) => `platform.${key}`),
    ...listKeys(layers),
  ];
  return new Failure(
    `${place}: \${${name}} has no value`,
    `${didYouMean(name, known)}Set it in vars or as a config key, or write $\${${name}} to keep it as it is.`,
  );
}
