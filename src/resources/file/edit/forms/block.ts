import { Failure } from "../../../../errors.ts";
import { between, commented, findIndexes, type Form } from "./form.ts";

/** Found whatever comment it is in, so that the option can change. */
const MARKER = /^(?:[^\w]*|\w+\s+)(BEGIN|END) tend: (\w[\w.@+-]*)(?:\s+\W*)?$/;

export function parseMarker(line: string): { opens: boolean; name: string } | undefined {
  const [, edge, name] = line.includes(" tend: ") && MARKER.exec(line) || [];
  return name ? { opens: edge === "BEGIN", name } : undefined;
}

/** For each place before a line or at the end, whether it is between the markers of a block. */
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
    const marks = findIndexes(lines, (line) => parseMarker(line)?.name === name);
    const [first = 0, last = -1] = marks;
    const edges = marks.map((index) => parseMarker(lines[index]!)?.opens ? "BEGIN" : "END");
    if (marks.length === 0 || edges.join() === "BEGIN,END") {
      return findIndexes(lines, (_line, index) => index >= first && index <= last);
    }
    const found = edges.map((edge, index) => `${edge} on line ${marks[index]! + 1}`).join(", ");
    throw new Failure(
      `the markers of the block "${name}" are damaged: ${found}`,
      "Leave one BEGIN and one END after it, or none.",
    );
  },
  rewrite(_found, { name, text = "", comment }) {
    const content = text === "" ? [] : text.replace(/\n$/, "").split("\n");
    return [commented(`BEGIN tend: ${name}`, comment), ...content, commented(`END tend: ${name}`, comment)];
  },
  region: between,
};
