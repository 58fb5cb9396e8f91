import { Failure } from "../errors.ts";
import { BOM, detectEncoding, encode } from "./encoding.ts";
import { decodeIfValid, decodeLossless, encodeLossless } from "./lossless.ts";

/** Another program's text file. Unlike a `Text`, it gives back every byte that it was made from. */
export interface Document {
  /** With their line ends. */
  lines: string[];
  /** The line end that it uses. */
  end: string;
  encode(lines: readonly string[]): Uint8Array;
}

export function parseDocument(bytes: Uint8Array, place: string): Document {
  const encoding = detectEncoding(bytes);
  const text = encoding === "utf-8" ? decodeLossless(bytes) : decodeIfValid(bytes, encoding);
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
      return encoding === "utf-8" ? encodeLossless(edited) : encode(edited, encoding);
    },
  };
}

export function lineEnding(line: string): string {
  return /\r?\n$|\r$/.exec(line.slice(-2))?.[0] ?? "";
}

export function stripLineEnding(line: string): string {
  return line.slice(0, line.length - lineEnding(line).length);
}
