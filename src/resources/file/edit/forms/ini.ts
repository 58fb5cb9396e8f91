import { Failure } from "../../../../errors.ts";
import { findContinuations, parseIniEntry, parseSectionHeader } from "../../../../text/ini.ts";
import { findIndexes, type Form } from "./form.ts";

export const iniForm: Form = {
  find(lines, { section, name = "" }) {
    const named = membersOf(lines, section).filter((index) =>
      lines[index]!.includes(name) && parseIniEntry(lines[index]!)?.key === name
    );
    const continues = named.length > 0 ? findContinuations(lines) : [];
    const found = named.filter((index) => !continues[index]);
    const long = found.find((index) => continues[index + 1] || lines[index]!.endsWith("\\"));
    if (long === undefined) return found;
    throw new Failure(
      `the value of ${name} goes on after line ${long + 1}`,
      "Put it on one line, or write the whole file.",
    );
  },
  rewrite(found, { name, text = "", inlineComments }, lines) {
    const continues = findContinuations(lines);
    // A new key is spaced like the file's last.
    const model = parseIniEntry(
      lines.findLast((line, index) => !continues[index] && parseIniEntry(line)?.value) ?? "",
    );
    const equals = model?.head.trimStart().slice(model.key.length).replace(/\s+/g, " ") ?? "=";
    if (found.length === 0) {
      return [`${/^\s*/.exec(model?.head ?? "")?.[0]}${name}${equals}${text}`.trimEnd()];
    }
    return found.map((line) => {
      const { head, value, tail } = parseIniEntry(line, inlineComments)!;
      if (value === text) return line;
      return (value ? head : head.replace(/=?$/, equals).replace(/\s+(?=\s=)/, "")) + text + tail;
    });
  },
  region(lines, { section }) {
    const members = membersOf(lines, section);
    const [first = -1, last = -1] = [members[0], members.at(-1)];
    if (section && first < 0) return undefined;
    const keyed =
      members.findLast((index) => parseIniEntry(lines[index]!) || lines[index - 1]?.endsWith("\\")) ??
        (section ? first : last);
    return { from: section ? first + 1 : 0, to: last + 1, at: keyed + 1 };
  },
};

/** A section's header, with the blank line before it. Every playbook with a key there holds one that tend made. */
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
  return membersOf(lines, section).filter((index) => lines[index]!.trim()).length <= 1;
}

/** The indexes of a section's lines, its headers included. The section "" is what comes before any. */
function membersOf(lines: readonly string[], section = ""): number[] {
  let current = "";
  return findIndexes(lines, (line) => (current = parseSectionHeader(line) ?? current) === section);
}
