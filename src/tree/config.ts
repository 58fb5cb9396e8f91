import type { Config } from "../api.ts";
import { didYouMean, Failure } from "../errors.ts";
import { type Layer, listKeys, resolveSetting, revealValue } from "./layers.ts";

/** Builds the `config` that playbooks get. */
export function createConfig(layers: readonly Layer[], layersFor: (host: string) => Layer[]): Config {
  function reader<T>(expected: string, parse: (value: string) => T | undefined) {
    return (key: string, fallback?: T): T => {
      const found = resolveSetting(layers, key);
      if (!found && fallback !== undefined) return fallback;
      if (!found) throw missingKey(layers, key);
      const value = parse(revealValue(found));
      // A boolean is left out, since masking "true" would garble everything and hide nothing.
      if (Array.isArray(value) || typeof value === "number") found.onParsed?.([value].flat().map(String));
      if (value !== undefined) return value;
      throw new Failure(`${key} is "${found.value}" at ${found.location}`, `Set it to ${expected}.`);
    };
  }
  const text = reader("text", (value) => value);
  const keysUnder = (key: string): string[] =>
    listKeys(layers).filter((name) => name.startsWith(`${key}.`)).map((name) => name.slice(key.length + 1));
  return Object.assign(text, {
    bool: reader("yes, true, on, 1 or no, false, off, 0", parseBool),
    int: reader("a whole number", parseInteger),
    list: reader("a list", (value) => value.split(/[\s,]+/).filter(Boolean)),
    subkeys: (key: string): string[] =>
      [...new Set(keysUnder(key).map((name) => name.replace(/\..*/, "")))].sort(),
    under: (key: string): Record<string, string> =>
      Object.fromEntries(keysUnder(key).map((name) => [name, text(`${key}.${name}`)])),
    for: (host: string): Config => createConfig(layersFor(host), layersFor),
  });
}

export function missingKey(layers: readonly Layer[], key: string): Failure {
  const files = layers.filter(({ source }) => source.startsWith("/")).map(({ source }) => `  ${source}`);
  const hint = didYouMean(String(key), listKeys(layers));
  const remedy = `${hint}Set it in one of the files tried:\n${files.join("\n")}`;
  return new Failure(`the key "${key}" is not set`, remedy);
}

function parseBool(value: string): boolean | undefined {
  return /^(yes|true|on|1)$/i.test(value) ? true : /^(no|false|off|0)$/i.test(value) ? false : undefined;
}

function parseInteger(value: string): number | undefined {
  return /^[+-]?\d+$/.test(value) && Number.isSafeInteger(Number(value)) ? Number(value) : undefined;
}
