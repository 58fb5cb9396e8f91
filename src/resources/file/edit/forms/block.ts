import { Failure } from "../../../../errors.ts";
import { between, commented, findIndexes, type Form } from "./form.ts";

/** Matches in any comment syntax, so that a block is still found after its `comment` option has changed. */
const MARKER = /^(?:[^\w]*|\w+\s+)(BEGIN|END) tend: (\w[\w.@+-]*)(?:\s+\W*)?$/;

export function parseMarker(line: string): { opens: boolean; name: string } | undefined {
  const [, edge, name] = line.includes(" tend: ") && MARKER.exec(line) || [];
  return name ? { opens: edge === "BEGIN", name } : undefined;
}

/** Element N says whether a line inserted at index N would land between the markers of a block. */
export function insideBlocks(lines: readonly string[]): boolean[] {
  const inside = new Array<boolean>(lines.length + 1).fill(false);
  const starts = new Map<string, number>();
  for (const [index, line] of lines.entries()) {
    const marker = parseMarker(line);
    if (marker?.opens) starts.set(marker.name, index + 1);
    else if (marker) inside.fill(true, starts.get(marker.name) ?? index + 1, index + 1);
  }
  return inside;
}

export const blockForm: Form = {
  whole: true,
  find(lines, { name }) {
    const markerIndexes = findIndexes(lines, (line) => parseMarker(line)?.name === name);
    const [first = 0, last = -1] = markerIndexes;
    const edges = markerIndexes.map((index) => parseMarker(lines[index]!)?.opens ? "BEGIN" : "END");
    if (markerIndexes.length === 0 || edges.join() === "BEGIN,END") {
      return findIndexes(lines, (_line, index) => index >= first && index <= last);
    }
    const found = edges.map((edge, index) => `${edge} on line ${markerIndexes[index]! + 1}`).join(", ");
    const remedy = "Leave one BEGIN and one END after it, or none.";
    throw new Failure(`the markers of the block "${name}" are damaged: ${found}`, remedy);
  },
  rewrite(_found, { name, text = "", comment }) {
    const content = text === "" ? [] : text.replace(/\n$/, "").split("\n");
    return [commented(`BEGIN tend: ${name}`, comment), ...content, commented(`END tend: ${name}`, comment)];
  },
  region: between,
};
