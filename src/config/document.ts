import { concat } from "@std/bytes/concat";
import { Failure } from "../errors.ts";
import { toBytes } from "../system/source.ts";
import { BOM, encode, encodingOf } from "./text.ts";

/** Another program's text file. Unlike a `Text`, it gives back every byte that it was made from. */
export interface Document {
  /** With their line ends. A byte that is not UTF-8 is a lone surrogate, from U+DC80 up. */
  lines: string[];
  /** The line end that it uses. */
  end: string;
  encode(lines: readonly string[]): Uint8Array;
}

export function parseDocument(bytes: Uint8Array, place: string): Document {
  const encoding = encodingOf(bytes);
  const text = encoding === "utf-8" ? decodeKeeping(bytes) : decode(bytes, encoding);
  if (text === undefined || text.includes("\0")) {
    throw new Failure(`${place} is not a text file, so tend does not edit it`, "Check the path.");
  }
  const bom = text.startsWith(BOM) ? BOM : "";
  const end = /\r?\n/.exec(text)?.[0] ?? (text.includes("\r") ? "\r" : "\n");
  return {
    lines: text.slice(bom.length).split(end === "\r" ? /(?<=\r)/ : /(?<=\n)/).filter(Boolean),
    end,
    encode(lines) {
      const edited = bom + lines.join("");
      if (encoding !== "utf-8" || edited.isWellFormed()) return encode(edited, encoding);
      const pieces = edited.split(/([\udc80-\udcff])/u);
      return concat(pieces.map((it, index) => index % 2 ? Uint8Array.of(it.charCodeAt(0)) : toBytes(it)));
    },
  };
}

export function endOf(line: string): string {
  return /\r?\n$|\r$/.exec(line.slice(-2))?.[0] ?? "";
}

export function bare(line: string): string {
  return line.slice(0, line.length - endOf(line).length);
}

function decodeKeeping(bytes: Uint8Array): string {
  const escaped = (run: Uint8Array): string =>
    Array.from(run, (byte) => String.fromCharCode(byte < 0x80 ? byte : 0xdc00 + byte)).join("");
  // Any single-byte encoding would do: it only finds the runs of bytes beyond ASCII.
  return decode(bytes, "utf-8") ??
    new TextDecoder("latin1").decode(bytes).replace(/\P{ASCII}+/gu, ({ length }, at: number) => {
      const run = bytes.subarray(at, at + length);
      return decode(run, "utf-8") ?? escaped(run);
    });
}

function decode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
