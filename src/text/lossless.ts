// Any bytes survive decoding and encoding: a byte that is not UTF-8 becomes a lone surrogate, from U+DC80 up.

import { concat } from "@std/bytes/concat";
import { toBytes } from "./encoding.ts";

const UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

export function decodeLossless(bytes: Uint8Array): string {
  const toSurrogates = (run: Uint8Array): string =>
    Array.from(run, (byte) => String.fromCharCode(byte < 0x80 ? byte : 0xdc00 + byte)).join("");
  // The same runs of bytes recur, and the exception that each invalid one causes is slow.
  const cache = new Map<string, string>();
  // latin1 only serves to find the runs of bytes beyond ASCII. Any single-byte encoding would do.
  return decodeIfValid(bytes) ??
    new TextDecoder("latin1").decode(bytes).replace(/\P{ASCII}+/gu, (found, at: number) => {
      const run = bytes.subarray(at, at + found.length);
      return cache.get(found) ?? cache.set(found, decodeIfValid(run) ?? toSurrogates(run)).get(found)!;
    });
}

export function encodeLossless(text: string): Uint8Array {
  if (text.isWellFormed()) return toBytes(text);
  const pieces = text.split(/([\udc80-\udcff])/u);
  return concat(pieces.map((it, index) => index % 2 ? Uint8Array.of(it.charCodeAt(0)) : toBytes(it)));
}

export function decodeIfValid(bytes: Uint8Array, encoding?: string): string | undefined {
  try {
    return (encoding ? new TextDecoder(encoding, { fatal: true, ignoreBOM: true }) : UTF8).decode(bytes);
  } catch {
    return undefined;
  }
}
