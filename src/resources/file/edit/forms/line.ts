import { insideBlocks } from "./block.ts";
import { between, findIndexes, type Form, parsePattern } from "./form.ts";

export const lineForm: Form = {
  find(lines, want) {
    const { from = 0, to = 0 } = between(lines, want) ?? {};
    const pattern = want.match && parsePattern(want.match);
    const text = want.text?.trimEnd();
    const matches = (line: string): boolean => line.trimEnd() === text || !!pattern && pattern.test(line);
    const isPart = (line: string): boolean =>
      matches(line) || (want.state === "commented" && matches(uncommented(line, want.comment)));
    const found = findIndexes(lines, (line, index) => index >= from && index < to && isPart(line));
    // The lines of a block, its markers included, belong to that block alone.
    const inside = found.length > 0 ? insideBlocks(lines) : [];
    return found.filter((index) => !inside[index] && !inside[index + 1]);
  },
  rewrite(found, { state, text = "", comment = "#" }) {
    if (state === "commented") {
      return found.map((line) => line.trimStart().startsWith(comment) ? line : comment + line);
    }
    return found.length === 0 ? [text] : found.map((line) => line.trimEnd() === text.trimEnd() ? line : text);
  },
  region: between,
};

function uncommented(line: string, comment = "#"): string {
  return line.startsWith(comment) ? line.slice(comment.length) : line;
}
