import { Failure } from "../errors.ts";

export interface TextFile {
  lines: string[];
  /** Encodes other lines with this file's encoding, byte-order mark and line ending. */
  encode(lines: readonly string[]): Uint8Array;
}

type Encoding = "utf-8" | "utf-16le" | "utf-16be";
const LINE_END = /\r\n|\r|\n/;
const ENCODER = new TextEncoder();
export const BOM = "\uFEFF";

/** Reads UTF-8 or UTF-16 with any line ending. The file's name is used only in errors. */
export function decodeText(bytes: Uint8Array, fileName: string): TextFile {
  const encoding = detectEncoding(bytes);
  const text = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  const bom = text.startsWith(BOM) ? BOM : "";
  const lines = text.slice(bom.length).split(LINE_END);
  // U+FFFD stands for bytes that did not decode, now or when an editor last saved the file.
  const damaged = lines.findIndex((line) => line.includes("\uFFFD") || line.includes("\0"));
  if (damaged >= 0) {
    const problem = `${fileName}:${damaged + 1}: this line is not ${encoding.toUpperCase()} text`;
    throw new Failure(problem, "Save the file as UTF-8.");
  }
  if (lines.at(-1) === "") lines.pop();
  const end = LINE_END.exec(text)?.[0] ?? "\n";
  return { lines, encode: (edited) => encode(bom + edited.map((line) => line + end).join(""), encoding) };
}

/** Decodes like `decodeText`, but into one string that keeps the byte-order mark and the line endings. */
export function decodeString(bytes: Uint8Array, fileName: string): string {
  decodeText(bytes, fileName); // This throws, with a line number, if any bytes do not decode.
  return new TextDecoder(detectEncoding(bytes), { ignoreBOM: true }).decode(bytes);
}

/** UTF-16 is recognised by its byte-order mark, or by the zero byte in a first character that is ASCII. */
export function detectEncoding([first, second]: Uint8Array): Encoding {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return "utf-8";
}

/** Returns the trimmed lines that are neither blank nor comments, with their numbers. */
export function contentLines({ lines }: TextFile): { text: string; line: number }[] {
  return lines
    .map((text, index) => ({ text: text.trim(), line: index + 1 }))
    .filter(({ text }) => text !== "" && !text.startsWith("#"));
}

export function encode(text: string, encoding: Encoding): Uint8Array {
  if (encoding === "utf-8") return toBytes(text);
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let i = 0; i < text.length; i++) view.setUint16(i * 2, text.charCodeAt(i), encoding === "utf-16le");
  return new Uint8Array(view.buffer);
}

export function toBytes(content: string | Uint8Array): Uint8Array {
  return typeof content === "string" ? ENCODER.encode(content) : content;
}
