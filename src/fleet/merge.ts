import { parseSetting, splitPair } from "../text/key_value.ts";
import { isName, stripComment } from "../tree/names.ts";

export type Syntax = "registry.d" | "hosts.d";

/**
 * Reapplies this host's changes to a newer version of its registry or its key=value file. It compares by name
 * or key, since git would call any two additions at the end a conflict. Where both sides have changed an entry,
 * theirs wins, and `overruled` says that a local change was dropped.
 */
export function merge(
  syntax: Syntax,
  { base, mine, theirs }: { base: string[]; mine: string[]; theirs: string[] },
): { lines: string[]; overruled: boolean } {
  const old = linesByKey(syntax, base);
  const local = linesByKey(syntax, mine);
  const pulled = linesByKey(syntax, theirs);
  // Unreadable lines, such as git's conflict markers, are dropped. Since one may be a mistyped entry,
  // no entry then counts as removed.
  const hasUnreadableLine = mine.some((line) => parseKey(syntax, line) === undefined && !base.includes(line));
  let lines = theirs;
  let overruled = hasUnreadableLine;
  for (const key of new Set([...local.keys(), ...old.keys()])) {
    const line = local.get(key);
    if (line === old.get(key) || line === pulled.get(key) || (hasUnreadableLine && !line)) continue;
    if (pulled.get(key) !== old.get(key)) overruled = true;
    else if (!pulled.has(key)) lines = [...lines, line!];
    else lines = lines.flatMap((it) => parseKey(syntax, it) === key ? line ?? [] : it);
  }
  return { lines, overruled };
}

function linesByKey(syntax: Syntax, lines: string[]): Map<string, string> {
  return new Map(lines.flatMap((line) => {
    const key = parseKey(syntax, line);
    return key ? [[key, line.trim()]] : [];
  }));
}

/** Returns undefined if tend could not read the line. A comment is its own key. */
function parseKey(syntax: Syntax, line: string): string | undefined {
  if (/^\s*(#|$)/.test(line)) return line.trim();
  const entry = stripComment(line);
  if (syntax === "registry.d") return isName(entry.replace(/^@/, "")) ? entry : undefined;
  const pair = splitPair(line);
  return pair && parseSetting(pair)[0];
}
