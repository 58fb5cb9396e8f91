import { settingOf, splitPair } from "../config/key_value.ts";
import { nameOn } from "../playbook/names.ts";

/**
 * Makes this host's changes to its registry or its key=value file again, on a newer version. It goes by name or
 * key, since git would call any two additions at the end a conflict. Where both have changed one, theirs stands.
 */
export function merge(
  base: string[],
  mine: string[],
  theirs: string[],
): { lines: string[]; overruled: boolean } {
  const [old, own, other] = [entriesOf(base), entriesOf(mine), entriesOf(theirs)];
  let lines = theirs;
  let overruled = false;
  for (const key of new Set([...own.keys(), ...old.keys()])) {
    const line = own.get(key);
    if (line === old.get(key) || line === other.get(key)) continue;
    if (other.get(key) !== old.get(key)) overruled = true;
    else if (!other.has(key)) lines = [...lines, line!];
    else lines = lines.flatMap((it) => keyOf(it) === key ? line ?? [] : it);
  }
  return { lines, overruled };
}

function entriesOf(lines: string[]): Map<string, string> {
  return new Map(lines.filter((line) => line.trim()).map((line) => [keyOf(line), line.trim()]));
}

function keyOf(line: string): string {
  if (line.trim().startsWith("#")) return line.trim();
  const pair = splitPair(line);
  return pair && !pair[0].includes(" #") ? settingOf(pair)[0] : nameOn(line);
}
