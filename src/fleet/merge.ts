import { parseSetting, splitPair } from "../text/key_value.ts";
import { isName, stripComment } from "../tree/names.ts";

export type Syntax = "registry.d" | "hosts.d";

/**
 * Makes this host's changes to its registry or its key=value file again, on a newer version. It goes by name or
 * key, since git would call any two additions at the end a conflict. Where both have changed one, theirs stands.
 */
export function merge(
  syntax: Syntax,
  { base, mine, theirs }: { base: string[]; mine: string[]; theirs: string[] },
): { lines: string[]; overruled: boolean } {
  const [old, own, other] = [entriesOf(syntax, base), entriesOf(syntax, mine), entriesOf(syntax, theirs)];
  // Such as git's conflict markers. They go, and nothing counts as removed, since one may be an entry mistyped.
  const broken = mine.some((line) => keyOf(syntax, line) === undefined && !base.includes(line));
  let lines = theirs;
  let overruled = broken;
  for (const key of new Set([...own.keys(), ...old.keys()])) {
    const line = own.get(key);
    if (line === old.get(key) || line === other.get(key) || (broken && !line)) continue;
    if (other.get(key) !== old.get(key)) overruled = true;
    else if (!other.has(key)) lines = [...lines, line!];
    else lines = lines.flatMap((it) => keyOf(syntax, it) === key ? line ?? [] : it);
  }
  return { lines, overruled };
}

function entriesOf(syntax: Syntax, lines: string[]): Map<string, string> {
  return new Map(lines.flatMap((line) => {
    const key = keyOf(syntax, line);
    return key ? [[key, line.trim()]] : [];
  }));
}

/** Undefined if tend could not read the line. */
function keyOf(syntax: Syntax, line: string): string | undefined {
  if (/^\s*(#|$)/.test(line)) return line.trim();
  if (syntax === "registry.d") {
    return isName(stripComment(line).replace(/^@/, "")) ? stripComment(line) : undefined;
  }
  const pair = splitPair(line);
  return pair && parseSetting(pair)[0];
}
