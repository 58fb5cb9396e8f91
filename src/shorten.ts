const GAP = " [...] ";

/** Cuts the middle out of a text whose UTF-8 has more bytes than the limit. */
export function shorten(text: string, maxBytes: number): string {
  const encode = (part: string): Uint8Array => new TextEncoder().encode(part);
  if (text.length <= maxBytes && encode(text).length <= maxBytes) return text;
  const half = Math.floor((maxBytes - GAP.length) / 2);
  const start = new TextDecoder().decode(encode(text.slice(0, half)).subarray(0, half));
  const end = new TextDecoder().decode(encode(text.slice(-half)).subarray(-half));
  // A character that was cut in two is dropped.
  return start.replace(/\uFFFD+$/, "") + GAP + end.replace(/^\uFFFD+/, "");
}
