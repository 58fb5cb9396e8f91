// What a part of a file is now, and what the file would be with it changed. Nothing here touches the host.

import { bare, type Document, endOf } from "../../config/document.ts";
import { Failure } from "../../errors.ts";
import { blockForm, insideBlocks } from "./block.ts";
import { type Form, indexesOf, type PartWant } from "./form.ts";
import { iniForm, sectionForm } from "./ini.ts";
import { lineForm } from "./line.ts";

const FORMS: Record<PartWant["form"], Form> = {
  line: lineForm,
  block: blockForm,
  ini: iniForm,
  section: sectionForm,
};

export interface Part {
  /** With their line ends. */
  lines: string[];
  /** Where they are, so that they can go back there. */
  runs: Run[];
  /** Whether the file's last line has no end. */
  unended?: true;
}

/** Lines in a row, from the index `at`, and the lines next to them. */
interface Run {
  at: number;
  count: number;
  above?: string;
  below?: string;
}

/** The indexes of a part's lines. */
export function find(lines: readonly string[], want: PartWant): number[] {
  const found = FORMS[want.form].find(lines.map(bare), want);
  return want.which === "first" ? found.slice(0, 1) : want.which === "last" ? found.slice(-1) : found;
}

export function partOf({ lines }: Document, want: PartWant): Part {
  const found = find(lines, want);
  const runs: Run[] = [];
  for (const at of found) {
    const last = runs.at(-1);
    if (last && last.at + last.count === at) {
      Object.assign(last, { count: last.count + 1, below: lines[at + 1] });
    } else runs.push({ at, count: 1, above: lines[at - 1], below: lines[at + 1] });
  }
  const unended = endOf(lines.at(-1) ?? "\n") ? undefined : true;
  return { lines: found.map((index) => lines[index]!), runs, unended };
}

export function isRight(lines: readonly string[], want: PartWant): boolean {
  const found = lines.map(bare);
  const wanted = rewrite(found, want, []);
  return wanted.length === found.length && wanted.every((line, index) => line === found[index]);
}

/** The file's lines with the part as wanted. */
export function edited(document: Document, want: PartWant): string[] {
  const form = FORMS[want.form];
  const lines = document.lines.map(bare);
  const found = find(document.lines, want);
  const texts = found.map((index) => lines[index]!);
  if (isRight(texts, want)) return document.lines;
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
  if (isRight(find(result, want).map((index) => result[index]!), want)) return result;
  throw new Failure(
    "the next sync would not find this text where it would go",
    "Check that it does not match after or before, and that it is not inside a block.",
  );
}

/** The file's lines with the part as it was. Undefined if the place where it was is gone. */
export function restored(
  document: Document,
  want: PartWant,
  { former, written }: { former: Part; written?: Part },
): string[] | undefined {
  const form = FORMS[want.form];
  const found = find(document.lines, want);
  const ours = !form.whole && written && among(document.lines, found, written.lines) || found;
  const inPlace = ours.length === former.lines.length || (ours.length > 0 && former.runs.length < 2);
  const result = inPlace
    ? replaced(document, ours, { next: former.lines.map(bare), at: ours[0] ?? 0 })
    : reinserted({ ...document, lines: without(document.lines, ours) }, want, former);
  // The line end that an added last line made necessary.
  const wasLast = former.unended && ours.at(-1) === document.lines.length - 1 && result?.length;
  return wasLast ? result.with(-1, bare(result.at(-1)!)) : result;
}

function rewrite(found: string[], want: PartWant, lines: string[]): string[] {
  return want.state === "absent" ? [] : FORMS[want.form].rewrite(found, want, lines);
}

/** Those that tend wrote, if they are all still there. Any other match is someone else's. */
function among(lines: string[], found: number[], written: string[]): number[] | undefined {
  const left = written.map(bare);
  const ours = found.filter((index) => {
    const at = left.indexOf(bare(lines[index]!));
    return at >= 0 && left.splice(at, 1);
  });
  return left.length === 0 ? ours : undefined;
}

function replaced(
  { lines, end }: Document,
  found: number[],
  { next, at }: { next: string[]; at: number },
): string[] {
  if (next.length === found.length) {
    const texts = new Map(found.map((index, nth) => [index, next[nth]]));
    return lines.map((line, index) => texts.has(index) ? texts.get(index) + endOf(line) : line);
  }
  const rest = without(lines, found);
  const own = found.length > 0 && endOf(lines[at]!) || end;
  return ended([...rest.slice(0, at), ...next.map((line) => line + own), ...rest.slice(at)], end);
}

/** Each run goes where most of its neighbours are, and then nearest to where it was. */
function reinserted({ lines, end }: Document, want: PartWant, former: Part): string[] | undefined {
  const texts = lines.map(bare);
  const form = FORMS[want.form];
  // A block is found anywhere, wherever it was first put.
  const region = form.whole ? { from: 0, to: lines.length } : form.region(texts, want);
  if (!region) return undefined;
  const inside = insideBlocks(texts);
  const places = indexesOf(
    [...texts, ""],
    (_line, at) => at >= region.from && at <= region.to && !inside[at],
  );
  const additions = new Map<number, string[]>();
  let done = 0;
  for (const { at, count, above, below } of former.runs) {
    const fit = (it: number): number =>
      Number(texts[it - 1] === (above && bare(above))) + Number(texts[it] === (below && bare(below))) -
      Math.abs(it - (at - done)) / (at + lines.length + 1);
    const place = places.reduce((best, it) => fit(it) > fit(best) ? it : best, places[0] ?? region.to);
    // The file may have been given other line ends since.
    const converted = (above ?? below) !== undefined && lines[place - 1] !== above && lines[place] !== below;
    const run = former.lines.slice(done, done += count).map((line) => converted ? bare(line) + end : line);
    additions.set(place, [...additions.get(place) ?? [], ...run]);
  }
  return ended(
    [...lines, ""].flatMap((line, at) => [...additions.get(at) ?? [], ...line ? [line] : []]),
    end,
  );
}

function without(lines: string[], indexes: number[]): string[] {
  const gone = new Set(indexes);
  return lines.filter((_line, index) => !gone.has(index));
}

/** Only the last line may be without an end. */
function ended(lines: string[], end: string): string[] {
  return lines.map((line, index) => index < lines.length - 1 && !endOf(line) ? line + end : line);
}
