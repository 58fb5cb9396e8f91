// The texts that this process must never show.

/** A shorter one is in too much that has nothing to do with it. */
export const MIN_SECRET_LENGTH = 4;
const MIN_PIECE = 8;
export const MASK = "(secret)";

/** Longest first, so that one that holds another is hidden whole. */
let known: string[] = [];

export function registerSecret(...secrets: (string | Uint8Array)[]): void {
  known = [...new Set([...known, ...secrets.flatMap((it) => secretEncodings(it).flat())])].sort((a, b) =>
    b.length - a.length
  );
}

/** A secret as it may come out of JSON, a shell's quotes, a URL or base64. One form, its lines, has several pieces. */
export function secretEncodings(secret: string | Uint8Array): string[][] {
  const whole = (typeof secret === "string" ? secret : new TextDecoder().decode(secret)).trim()
    .toWellFormed();
  if (whole.length < MIN_SECRET_LENGTH) return [];
  const bytes = typeof secret !== "string" && whole.includes("\uFFFD")
    ? secret
    : new TextEncoder().encode(whole);
  const isLong = (piece: string): boolean => piece.length >= MIN_PIECE;
  const forms = new Set([
    whole,
    JSON.stringify(whole).slice(1, -1),
    whole.replaceAll("'", `'\\''`),
    encodeURIComponent(whole),
    String(new URLSearchParams({ "": whole })).slice(1),
    bytes.toBase64(),
    // Inside other base64, as in USER:PASSWORD, it may start at any of a group's three bytes.
    ...[0, 1, 2].map((skip) => bytes.subarray(skip, bytes.length - (bytes.length - skip) % 3).toBase64())
      .filter(isLong),
  ]);
  const lines = whole.split(/[\r\n]/).map((line) => line.trim()).filter(isLong);
  return [...[...forms].map((it) => [it]), ...lines.length > 0 && lines[0] !== whole ? [lines] : []];
}

export function redact(text: string): string {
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
export function mapStrings(change: (text: string) => string): (key: string, value: unknown) => unknown {
  return (_key, value) => typeof value === "string" ? change(value) : value;
}
