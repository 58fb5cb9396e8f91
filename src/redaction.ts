/** A shorter secret is not masked, since it would match too much unrelated text. */
export const MIN_SECRET_LENGTH = 4;
const MIN_FRAGMENT_LENGTH = 8;
export const MASK = "(secret)";

/** This is process-wide because no output of the process may show a secret, whichever part of it prints. */
const registry = { secrets: [] as string[] };

export function registerSecret(...secrets: (string | Uint8Array)[]): void {
  const all = new Set([...registry.secrets, ...secrets.flatMap((it) => secretEncodings(it).flat())]);
  // The longest comes first, so that a secret that contains another is masked whole.
  registry.secrets = [...all].sort((a, b) => b.length - a.length);
}

/**
 * Lists a secret as it is, and as it looks in JSON, shell quotes, a URL and base64. Each encoding is a list
 * of one text, but a secret of several lines gets a last entry with its separate lines.
 */
export function secretEncodings(secret: string | Uint8Array): string[][] {
  const isText = typeof secret === "string";
  const whole = (isText ? secret : new TextDecoder().decode(secret)).trim().toWellFormed();
  if (whole.length < MIN_SECRET_LENGTH) return [];
  const bytes = !isText && whole.includes("\uFFFD") ? secret : new TextEncoder().encode(whole);
  const isLong = (piece: string): boolean => piece.length >= MIN_FRAGMENT_LENGTH;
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
  return replaceEach(text, registry.secrets, () => MASK);
}

/** Earlier needles are replaced first, and a replacement is not searched again. */
export function replaceEach(text: string, needles: readonly string[], by: (found: string) => string): string {
  const [first, ...rest] = needles.filter((it) => text.includes(it));
  return first ? text.split(first).map((piece) => replaceEach(piece, rest, by)).join(by(first)) : text;
}

/** Returns a callback for JSON.stringify or JSON.parse that changes string values, but not keys. */
export function mapStrings(change: (text: string) => string): (key: string, value: unknown) => unknown {
  return (_key, value) => typeof value === "string" ? change(value) : value;
}
