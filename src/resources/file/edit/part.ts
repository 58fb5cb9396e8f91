// What a part of a file is now, and what the file would be with it changed. Nothing here touches the host.

import { Failure } from "../../../errors.ts";
import { type Document, lineEnding, stripLineEnding } from "../../../text/document.ts";
import { blockForm, insideBlocks } from "./forms/block.ts";
import { findIndexes, type Form, type PartWant } from "./forms/form.ts";
import { iniForm, sectionForm } from "./forms/ini.ts";
import { lineForm } from "./forms/line.ts";

export const FORMS: Record<PartWant["form"], Form> = {
  line: lineForm,
  block: blockForm,
  ini: iniForm,
  section: sectionForm,
};

export interface Part {
  /** With their line ends. */
  lines: string[];
  /** Where they are, so that they can go back there. */
  runs: Span[];
  /** Whether the file's last line has no end. */
  unended?: true;
  /** For a line that has a region: how often its text is in the whole file, and whether it has left the region. */
  copies?: number;
  astray?: true;
  /** In what tend wrote: what each line was before tend first changed it, or null if tend added it. */
  was?: (string | null)[];
}

/** Lines in a row, from the index `at`, and the lines next to them. */
interface Span {
  at: number;
  count: number;
  above?: string;
  below?: string;
}

/** The indexes of a part's lines. */
export function findPart(lines: readonly string[], want: PartWant): number[] {
  return FORMS[want.form].find(lines.map(stripLineEnding), want);
}

/** The same, or else the line that tend last left, where an edit of its region's bounds has stranded it. */
export function locate(
  lines: readonly string[],
  want: PartWant,
  last?: Part,
): { found: number[] } & Pick<Part, "copies" | "astray"> {
  const found = findPart(lines, want);
  if (want.form !== "line" || want.state !== "present" || !(want.after ?? want.before)) return { found };
  const copies = findIndexes(lines, (line) => stripLineEnding(line) === want.text);
  const astray = last?.copies === 1 && last.lines.some((line) => stripLineEnding(line) === want.text) &&
    copies.length === 1 && found.length === 0;
  return astray ? { found: copies, copies: 1, astray } : { found, copies: copies.length };
}

export function readPart({ lines }: Document, want: PartWant, last?: Part): Part {
  const { found, ...more } = locate(lines, want, last);
  const runs: Span[] = [];
  for (const at of found) {
    const last = runs.at(-1);
    if (last && last.at + last.count === at) {
      Object.assign(last, { count: last.count + 1, below: lines[at + 1] });
    } else runs.push({ at, count: 1, above: lines[at - 1], below: lines[at + 1] });
  }
  const unended = lineEnding(lines.at(-1) ?? "\n") ? undefined : true;
  return { lines: found.map((index) => lines[index]!), runs, unended, ...more };
}

export function isAsWanted(lines: readonly string[], want: PartWant): boolean {
  const found = lines.map(stripLineEnding);
  const wanted = rewrite(found, want, []);
  return wanted.length === found.length && wanted.every((line, index) => line === found[index]);
}

/** The file's lines with the part as wanted. */
export function applyEdit(document: Document, want: PartWant): string[] {
  const form = FORMS[want.form];
  const lines = document.lines.map(stripLineEnding);
  const found = findPart(document.lines, want);
  const texts = found.map((index) => lines[index]!);
  if (isAsWanted(texts, want)) return document.lines;
  if (found.length > 1 && want.state === "present" && !form.whole && !want.which) {
    throw new Failure(
      `${found.length} lines match: ${found.slice(0, 10).map((index) => index + 1).join(", ")}`,
      `Choose with which: "first", "last" or "all"${
        want.form === "line" ? ", or narrow it with after and before" : ""
      }.`,
    );
  }
  const next = rewrite(texts, want, lines);
  if (
    next.some((it) => !texts.includes(it) && /\P{ASCII}/u.test(want.text ?? "")) &&
    !lines.join("").isWellFormed()
  ) {
    throw new Failure(
      "it is not UTF-8, so tend cannot tell how to write text beyond ASCII",
      "Convert it to UTF-8.",
    );
  }
  const at = found[0] ?? form.region(lines, want)?.at;
  if (at === undefined) throw new Failure(`no line matches ${want.after}, after which the text should go`);
  const result = replaced(document, found, { next, at: found[0] ?? insideBlocks(lines).indexOf(false, at) });
  if (isAsWanted(findPart(result, want).map((index) => result[index]!), want)) return result;
  throw new Failure(
    "the next sync would not find this text where it would go",
    "Check that it does not match after or before, and that it is not inside a block.",
  );
}

function rewrite(found: string[], want: PartWant, lines: string[]): string[] {
  if (want.state === "absent") return [];
  const next = FORMS[want.form].rewrite(found, want, lines);
  const only = want.which === "first" ? 0 : want.which === "last" ? found.length - 1 : -1;
  return only < 0 || found.length === 0 ? next : found.with(only, next[only]!);
}

export function replaced(
  { lines, end }: Document,
  found: number[],
  { next, at }: { next: string[]; at: number },
): string[] {
  if (next.length === found.length) {
    const texts = new Map(found.map((index, nth) => [index, next[nth]]));
    return lines.map((line, index) => texts.has(index) ? texts.get(index) + lineEnding(line) : line);
  }
  const rest = without(lines, found);
  const own = found.length > 0 && lineEnding(lines[at]!) || end;
  return ended([...rest.slice(0, at), ...next.map((line) => line + own), ...rest.slice(at)], end);
}

export function without(lines: string[], indexes: number[]): string[] {
  const gone = new Set(indexes);
  return lines.filter((_line, index) => !gone.has(index));
}

/** Only the last line may be without an end. */
export function ended(lines: string[], end: string): string[] {
  return lines.map((line, index) => index < lines.length - 1 && !lineEnding(line) ? line + end : line);
}
