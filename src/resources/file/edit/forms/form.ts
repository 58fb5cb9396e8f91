/** What a playbook wants of a part of a file. The ledger stores it, so patterns are text: `/source/flags`. */
export type PartWant = {
  form: "line" | "block" | "ini" | "section";
  state: "present" | "absent" | "commented";
  /** The line, the block's content or the key's value. */
  text?: string;
  /** The block's id or the key. */
  name?: string;
  section?: string;
  match?: string;
  after?: string;
  before?: string;
  which?: "first" | "last" | "all";
  comment?: string;
  inlineComments?: boolean;
  secret?: true;
  inPlace?: true;
  /** The validator's argv, as JSON. */
  validate?: string;
};

/** A kind of part: a line, a block, an INI key or a section. Its methods get lines without line endings. */
export interface Form {
  /** Whether the part's lines form one unit, as a block's do, rather than being separate matches. */
  readonly whole?: boolean;
  /** Returns the indexes of the part's lines. Throws if it is unclear which lines those are. */
  find(lines: readonly string[], want: PartWant): number[];
  /** Returns what the found lines should become or, if none were found, the lines to add. */
  rewrite(found: readonly string[], want: PartWant, lines: readonly string[]): string[];
  /** Returns undefined if the file lacks the section or the `after` line that the part belongs under. */
  region(lines: readonly string[], want: PartWant): Region | undefined;
}

/** A part may lie at the indexes `from` up to but excluding `to`. A new one is inserted at `at`. */
interface Region {
  from: number;
  to: number;
  at: number;
}

export function parsePattern(text: string): RegExp {
  const end = text.lastIndexOf("/");
  return new RegExp(text.slice(1, end), text.slice(end + 1));
}

export function findIndexes<T>(items: readonly T[], test: (item: T, index: number) => boolean): number[] {
  return [...items.keys()].filter((index) => test(items[index]!, index));
}

/** Finds the region between the first line that matches `after` and the next that matches `before`. */
export function between(lines: readonly string[], { after, before }: PartWant): Region | undefined {
  const [opens, closes] = [after, before].map((it) => it && parsePattern(it));
  const from = opens ? lines.findIndex((line) => opens.test(line)) + 1 : 0;
  if (opens && from === 0) return undefined;
  const end = closes ? lines.findIndex((line, index) => index >= from && closes.test(line)) : -1;
  const to = end < 0 ? lines.length : end;
  return { from, to, at: opens && !closes ? from : to };
}

/** Puts `comment` in front of the text, unless it is a template with %s, such as `<!-- %s -->`. */
export function commented(text: string, comment = "#"): string {
  return comment.includes("%s") ? comment.replace("%s", () => text) : `${comment} ${text}`;
}
