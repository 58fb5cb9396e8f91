import { parse as parseToml } from "@std/toml/parse";
import { parse as parseYaml } from "@std/yaml/parse";
import { checkText, wrong } from "../engine/schema.ts";
import type { Scope } from "../engine/scope.ts";
import { errorMessage, Failure } from "../errors.ts";
import { readAllLimited } from "../system/fs/source.ts";
import { decodeText } from "../text/encoding.ts";
import { parseIni } from "../text/ini.ts";
import { openShare } from "../tree/share.ts";

const PARSERS = new Map<string, (text: string) => unknown>([
  ["json", JSON.parse],
  ["yaml", parseYaml],
  ["yml", parseYaml],
  ["toml", parseToml],
  ["ini", parseIni],
]);

export function readData(scope: Scope, name: string): unknown {
  const parse = PARSERS.get(checkText("a file's name", name).replace(/.*\./, "").toLowerCase());
  if (!parse) throw wrong("a data file", name, `Give one that ends in .${[...PARSERS.keys()].join(", .")}.`);
  const { content, place } = openShare(scope, name);
  const { lines } = decodeText(readAllLimited(content, place), place);
  try {
    return parse(lines.map((line) => `${line}\n`).join(""));
  } catch (error) {
    throw new Failure(
      `${place}: ${error instanceof RangeError ? "it is nested too deeply" : errorMessage(error)}`,
    );
  }
}
