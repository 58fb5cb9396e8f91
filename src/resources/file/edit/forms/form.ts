/** Patterns are written as `/source/flags`. */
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

/** One way to name a part of a file. The lines that it sees have no line ends. */
export interface Form {
  /** Whether its lines are one thing, rather than several matches. */
  readonly whole?: boolean;
  /** The indexes of its lines. Throws where that is in doubt. */
  find(lines: readonly string[], want: PartWant): number[];
  /** What those lines should be. With none found, that is what to add. */
  rewrite(found: readonly string[], want: PartWant, lines: readonly string[]): string[];
  /** Where in the file it may be, and where it is added. Undefined if the file has no such place. */
  region(lines: readonly string[], want: PartWant): Region | undefined;
}

export interface Region {
  from: number;
  to: number;
  at: number;
}

export function parsePattern(text: string): RegExp {
  const end = text.lastIndexOf("/");
  return new RegExp(text.slice(1, end), text.slice(end + 1));
}

export function findIndexes(
  lines: readonly string[],
  test: (line: string, index: number) => boolean,
): number[] {
  return [...lines.keys()].filter((index) => test(lines[index]!, index));
}

/** From the first line that matches `after` to the next that matches `before`. */
export function between(lines: readonly string[], { after, before }: PartWant): Region | undefined {
  const [opens, closes] = [after, before].map((it) => it && parsePattern(it));
  const from = opens ? lines.findIndex((line) => opens.test(line)) + 1 : 0;
  if (opens && from === 0) return undefined;
  const end = closes ? lines.findIndex((line, index) => index >= from && closes.test(line)) : -1;
  const to = end < 0 ? lines.length : end;
  return { from, to, at: opens && !closes ? from : to };
}

/** Puts a comment's marker in front of the text, or the text where it has %s. */
export function commented(text: string, comment = "#"): string {
  return comment.includes("%s") ? comment.replace("%s", () => text) : `${comment} ${text}`;
}
