import { Failure } from "../../../../errors.ts";
import { findContinuations, parseIniEntry, parseSectionHeader } from "../../../../text/ini.ts";
import { findIndexes, type Form } from "./form.ts";

export const iniForm: Form = {
  find(lines, { section, name = "" }) {
    const named = findSectionLines(lines, section).filter((index) =>
      lines[index]!.includes(name) && parseIniEntry(lines[index]!)?.key === name
    );
    const continues = named.length > 0 ? findContinuations(lines) : [];
    const found = named.filter((index) => !continues[index]);
    const multiline = found.find((index) => continues[index + 1] || lines[index]!.endsWith("\\"));
    if (multiline === undefined) return found;
    const remedy = "Put it on one line, or write the whole file.";
    throw new Failure(`the value of ${name} goes on after line ${multiline + 1}`, remedy);
  },
  rewrite(found, { name, text = "", inlineComments }, lines) {
    const continues = findContinuations(lines);
    // A new key copies the indentation and spacing of the file's last key that has a value.
    const lastEntry = lines.findLast((line, index) => !continues[index] && parseIniEntry(line)?.value);
    const model = parseIniEntry(lastEntry ?? "");
    const equals = model?.head.trimStart().slice(model.key.length).replace(/\s+/g, " ") ?? "=";
    const indent = /^\s*/.exec(model?.head ?? "")?.[0];
    if (found.length === 0) return [`${indent}${name}${equals}${text}`.trimEnd()];
    return found.map((line) => {
      const { head, value, tail } = parseIniEntry(line, inlineComments)!;
      if (value === text) return line;
      return (value ? head : head.replace(/=?$/, equals).replace(/\s+(?=\s=)/, "")) + text + tail;
    });
  },
  region(lines, { section }) {
    const indexes = findSectionLines(lines, section);
    const [first = -1, last = -1] = [indexes[0], indexes.at(-1)];
    if (section && first < 0) return undefined;
    const isEntry = (index: number) => parseIniEntry(lines[index]!) || lines[index - 1]?.endsWith("\\");
    const lastEntry = indexes.findLast(isEntry) ?? (section ? first : last);
    return { from: section ? first + 1 : 0, to: last + 1, at: lastEntry + 1 };
  },
};

/** A section's header and the blank line before it. If tend added it, every playbook with a key there claims it. */
export const sectionForm: Form = {
  whole: true,
  find(lines, { section }) {
    const header = lines.findIndex((line) => parseSectionHeader(line) === section);
    return header < 0 ? [] : lines[header - 1] === "" ? [header - 1, header] : [header];
  },
  rewrite: (found, { section }, lines) =>
    found.length > 0 ? [...found] : [...lines.length > 0 ? [""] : [], `[${section}]`],
  region: ({ length }) => ({ from: 0, to: length, at: length }),
};

export function isEmptySection(lines: readonly string[], section?: string): boolean {
  return findSectionLines(lines, section).filter((index) => lines[index]!.trim()).length <= 1;
}

/** The indexes include the section's headers. The section "" is what comes before the first header. */
function findSectionLines(lines: readonly string[], section = ""): number[] {
  let current = "";
  return findIndexes(lines, (line) => (current = parseSectionHeader(line) ?? current) === section);
}
