// Taking an edit back, line by line, so that what others have written since stays.

import { type Document, stripLineEnding } from "../../../text/document.ts";
import { insideBlocks } from "./forms/block.ts";
import { findIndexes, type PartWant } from "./forms/form.ts";
import { ended, FORMS, locate, type Part, replaced, without } from "./part.ts";

/** The `was` of the lines that an edit of these will leave. `last` is how tend left them, or found them at first. */
export function trackOriginalLines(current: Part, want: PartWant, last: Part): (string | null)[] | undefined {
  if (FORMS[want.form].whole || want.state === "absent") return undefined;
  const was = last.was ?? last.lines.map(stripLineEnding);
  if (current.lines.length === 0 || current.astray) {
    return [was.length === 1 && !current.astray ? was[0]! : null];
  }
  return pairs(current.lines, last.lines, want).map((at, nth) =>
    at < 0 ? stripLineEnding(current.lines[nth]!) : was[at]!
  );
}

/** The file's lines with the part as it was. Undefined if the place where it was is gone. */
export function revertPart(
  document: Document,
  want: PartWant,
  { former, written, toOriginal }: { former: Part; written?: Part; toOriginal?: boolean },
): string[] | undefined {
  const { found } = locate(document.lines, want, written);
  const old = former.astray ? [] : former.lines.map(stripLineEnding);
  const texts = found.map((index) => document.lines[index]!);
  let lines = document.lines;
  let missing = [...old.keys()];
  let dropped = found;
  if (FORMS[want.form].whole) {
    lines = replaced(document, found, { next: found.length > 0 ? old : [], at: found[0] ?? 0 });
    if (found.length > 0) missing = [];
  } else {
    const wrote = written?.lines ?? texts;
    const sources = old.length === wrote.length ? [...old.keys()] : pairs(wrote, old, want);
    const was = toOriginal && written?.was || sources.map((at) => old[at] ?? null);
    const next = pairs(texts, wrote, want).map((at, nth) => at < 0 ? stripLineEnding(texts[nth]!) : was[at]!);
    dropped = found.filter((_index, nth) => next[nth] === null);
    lines = without(replaced(document, found, { next: next.map((it) => it ?? ""), at: 0 }), dropped);
    // What tend removed comes back, and so does what it replaced with a line that has gone since.
    const present = pairs(old, next.filter((it) => it !== null), { state: "absent" });
    const lost = (nth: number): boolean =>
      toOriginal && written?.was ? want.state === "present" && found.length === 0 : !sources.includes(nth);
    missing = missing.filter((nth) => present[nth]! < 0 && lost(nth));
  }
  const result = missing.length > 0 ? reinserted({ ...document, lines }, want, { former, missing }) : lines;
  // The line end that an added last line made necessary.
  const wasLast = former.unended && dropped.at(-1) === document.lines.length - 1 && result?.length;
  return wasLast ? result.with(-1, stripLineEnding(result.at(-1)!)) : result;
}

/** For each line, the index of the same among the others, or -1. A line that must be present may have been edited. */
function pairs(lines: string[], others: string[], { state }: Pick<PartWant, "state">): number[] {
  const free = Map.groupBy(others.keys(), (index) => stripLineEnding(others[index]!));
  const exact = lines.map((line) => free.get(stripLineEnding(line))?.shift() ?? -1);
  const rest = [...free.values()].flat().sort((a, b) => a - b);
  return state === "present" && lines.length === others.length
    ? exact.map((at) => at < 0 ? rest.shift()! : at)
    : exact;
}

/** Each run goes where most of its neighbours are, and then nearest to where it was. */
function reinserted(
  { lines, end }: Document,
  want: PartWant,
  { former, missing }: { former: Part; missing: number[] },
): string[] | undefined {
  const texts = lines.map(stripLineEnding);
  const form = FORMS[want.form];
  // A block is found anywhere, wherever it was first put.
  const region = form.whole ? { from: 0, to: lines.length } : form.region(texts, want);
  if (!region) return undefined;
  const inside = insideBlocks(texts);
  const places = findIndexes(
    [...texts, ""],
    (_line, at) => at >= region.from && at <= region.to && !inside[at],
  );
  const absent = new Set(missing);
  const additions = new Map<number, string[]>();
  let [done, added] = [0, 0];
  for (const { at, count, above, below } of former.runs) {
    const members = Array.from({ length: count }, () => done++);
    const kept = members.filter((nth) => !absent.has(nth)).length;
    const fit = (it: number): number =>
      Number(texts[it - 1] === (above && stripLineEnding(above))) +
      Number(texts[it + kept] === (below && stripLineEnding(below))) -
      Math.abs(it - (at - added)) / (at + lines.length + 1);
    let place = places.reduce((best, it) => fit(it) > fit(best) ? it : best, places[0] ?? region.to);
    // The file may have been given other line ends since.
    const converted = (above ?? below) !== undefined && lines[place - 1] !== above &&
      lines[place + kept] !== below;
    for (const nth of members) {
      const line = converted ? stripLineEnding(former.lines[nth]!) + end : former.lines[nth]!;
      if (absent.has(nth)) additions.set(place, [...additions.get(place) ?? [], line]);
      else place = Math.min(place + 1, region.to);
    }
    added += count - kept;
  }
  return ended(
    [...lines, ""].flatMap((line, at) => [...additions.get(at) ?? [], ...line ? [line] : []]),
    end,
  );
}
