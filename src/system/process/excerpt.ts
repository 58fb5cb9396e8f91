import { shorten } from "../../shorten.ts";

const TAIL_LINES = 15;
export const MAX_LINE_BYTES = 500;
/** A failing script prints its reason just before dpkg's error, and apt lists unmet dependencies after its own. */
const [LINES_BEFORE, LINES_AFTER] = [6, 4];
const CAUSE = new RegExp(
  "^(dpkg(-deb)?: (error|unrecoverable|dependency problems)|The following packages have unmet dependencies|" +
    "E: |Err:\\d|(error|Error|ERROR|fatal|FATAL): )",
  "m",
);
/** dpkg's own error is on stderr, but the script's reason may be on stdout, among those of other packages. */
const FAILED_PACKAGE = /^dpkg: error processing package ([^\s:]+)/;
const DPKG_PROGRESS = /^(Setting up|Processing triggers for|Removing) /;

/** Returns where the first line is that looks like an error's cause, or -1. */
export function findCause(text: string): number {
  return text.search(CAUSE);
}

/** Keeps the last lines that are not blank, and the first error, since a package manager goes on long after it. */
export function excerpt(text: string): string {
  const lines = text.match(/[^\r\n]+/g)?.filter((line) => line.trim()) ?? [];
  const cause = lines.findIndex((line) => CAUSE.test(line));
  const ranges: [from: number, to: number][] = [[lines.length - TAIL_LINES, lines.length]];
  if (cause >= 0) {
    ranges.push([cause - LINES_BEFORE, cause + LINES_AFTER + 1], findScriptOutput(lines, lines[cause]!));
  }
  const kept = new Set(
    ranges.flatMap(([from, to]) => Array.from({ length: to - from }, (_, it) => from + it)),
  );
  return [...kept].filter((index) => index >= 0 && index < lines.length).sort((a, b) => a - b)
    .flatMap((index, position) => [
      ...position > 0 && !kept.has(index - 1) ? ["[...]"] : [],
      shorten(lines[index]!, MAX_LINE_BYTES),
    ]).join("\n");
}

/** Finds the end of what dpkg has printed on stdout for the package that the error names. */
function findScriptOutput(lines: string[], error: string): [from: number, to: number] {
  const name = FAILED_PACKAGE.exec(error)?.[1];
  const start = lines.findIndex((line) =>
    name && DPKG_PROGRESS.test(line) && line.replace(DPKG_PROGRESS, "").split(/[ :]/)[0] === name
  );
  const end = lines.findIndex((line, index) => index > start && (DPKG_PROGRESS.test(line) || line === error));
  return start < 0 || end < 0 ? [0, 0] : [Math.max(start, end - LINES_BEFORE), end];
}
