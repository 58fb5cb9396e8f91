import { Failure } from "../errors.ts";

/** A line is `head + value + tail`. */
interface IniEntry {
  key: string;
  /** This is the key with its indent, the `=` if there is one, and the spaces around that. */
  head: string;
  value: string;
  /** This is whatever follows the value: spaces and a comment. */
  tail: string;
}

export function parseSectionHeader(line: string): string | undefined {
  return /^\s*\[(.*?)\]\s*(?:[;#].*)?$/.exec(line)?.[1]?.trim();
}

/** Blank lines, comments, headers and directives such as !include are not entries. A bare key is one. */
export function parseIniEntry(line: string, inlineComments = true): IniEntry | undefined {
  if (/^\s*([;#!]|$)/.test(line) || parseSectionHeader(line) !== undefined) return undefined;
  // A comment starts after a space and outside quotes. A value such as #fff is not a comment.
  const tokens = inlineComments
    ? [...line.matchAll(/\\.|"(?:\\.|[^"\\])*"|'[^']*'|^[^=;#]*=\s*[;#]\S|\s[;#]/g)]
    : [];
  const body = line.slice(0, tokens.find(([text]) => /^\s[;#]$/.test(text))?.index).trimEnd();
  const equals = line.slice(0, body.length).indexOf("=");
  const value = equals < 0 ? "" : body.slice(equals + 1).trimStart();
  return {
    key: body.slice(0, equals < 0 ? undefined : equals).trim(),
    head: body.slice(0, body.length - value.length),
    value,
    tail: line.slice(body.length),
  };
}

/** A line continues the value above it if it follows a backslash, or is indented further and has no key. */
export function findContinuations(lines: readonly string[]): boolean[] {
  let indent = Infinity;
  let afterBackslash = false;
  return lines.map((line) => {
    if (/^\s*[;#]/.test(line)) return false;
    const depth = line.search(/\S/);
    const continues = afterBackslash ||
      (depth > indent && !/^[^=:]+=/.test(line) && parseSectionHeader(line) === undefined);
    if (!continues) indent = line.includes("=") ? depth : Infinity;
    afterBackslash = line.endsWith("\\");
    return continues;
  });
}

/** Keys before the first section are at the top. Values stay text, quotes included. */
export function parseIni(text: string): Record<string, unknown> {
  const top = new Map<string, string | Map<string, string>>();
  let keys = top;
  const lines = text.split("\n");
  const continued = findContinuations(lines).indexOf(true);
  if (continued >= 0) throw new Failure(`line ${continued + 1}: a value cannot go on over several lines`);
  for (const [index, line] of lines.entries()) {
    const [section, entry] = [parseSectionHeader(line), parseIniEntry(line)];
    const earlier = section === undefined ? entry && keys.get(entry.key) : top.get(section);
    if (earlier !== undefined && (entry || typeof earlier === "string")) {
      throw new Failure(`line ${index + 1}: ${section ?? entry?.key} is set twice`);
    }
    if (entry?.key.startsWith("[")) throw new Failure(`line ${index + 1}: a section's header is not closed`);
    if (entry?.key.includes(":") && !line.includes("=")) {
      throw new Failure(`line ${index + 1}: expected key = value`);
    }
    if (entry) keys.set(entry.key, entry.value);
    if (section === undefined) continue;
    const sectionKeys = earlier instanceof Map ? earlier : new Map<string, string>();
    top.set(section, keys = sectionKeys);
  }
  const entries = [...top].map(([key, it]) => [key, it instanceof Map ? Object.fromEntries(it) : it]);
  return Object.fromEntries(entries);
}
