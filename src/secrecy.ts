// The texts that this process must never show.

/** A shorter one is in too much that has nothing to do with it. */
export const MIN_SECRET = 4;
const MIN_LINE = 8;
export const MASK = "(secret)";

/** Longest first, so that one that holds another is hidden whole. */
let known: string[] = [];

export function keepSecret(...texts: string[]): void {
  known = [...new Set([...known, ...texts.flatMap((text) => formsOf(text))])].sort((a, b) =>
    b.length - a.length
  );
}

/** A secret as it may come out of JSON, a shell's quotes, a URL, base64, or a program that prints some lines. */
export function formsOf(text: string, { lines: byLine = true } = {}): string[] {
  if (text.trim().length < MIN_SECRET) return [];
  const whole = text.trim().toWellFormed();
  const lines = whole.split(/[\r\n]/).map((line) => line.trim()).filter((line) => line.length >= MIN_LINE);
  const encoded = [
    JSON.stringify(whole).slice(1, -1),
    whole.replaceAll("'", `'\\''`),
    encodeURIComponent(whole),
    new TextEncoder().encode(whole).toBase64(),
  ];
  return [...new Set([whole, ...encoded, ...byLine ? lines : []])];
}

export function conceal(text: string): string {
  return replaceEach(text, known, () => MASK);
}

/** Earlier ones go first, and what has been put in is not searched again. */
export function replaceEach(
  text: string,
  needles: readonly string[],
  by: (needle: string) => string,
): string {
  const [first, ...rest] = needles.filter((it) => text.includes(it));
  return first ? text.split(first).map((piece) => replaceEach(piece, rest, by)).join(by(first)) : text;
}

/** For JSON.stringify and JSON.parse: changes every string, but no field's name. */
export function onStrings(change: (text: string) => string): (key: string, value: unknown) => unknown {
  return (_key, value) => typeof value === "string" ? change(value) : value;
}
