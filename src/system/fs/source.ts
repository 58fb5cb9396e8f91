import { sha256 as digestOf } from "@noble/hashes/sha2.js";
import { concat } from "@std/bytes/concat";
import { equals } from "@std/bytes/equals";
import { Failure } from "../../errors.ts";
import type { Stat } from "../system.ts";
import { isSafeToRead, openPinned } from "./no_follow.ts";

/** The most of a file that is in memory at a time. */
const CHUNK = 4 << 20;
const SMALL = 16 << 10;
const MAX_TEXT_MB = 16;
const ENCODER = new TextEncoder();

let last: { bytes: Uint8Array; digest: string } | undefined;

export type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** Bytes that may be too many to hold. They can be read again and again. */
export interface Source {
  readonly size: number;
  /** If it is known already. */
  readonly sha256?: string;
  /** Whether it only has the digest of bytes that a preview has not fetched. */
  readonly standIn?: boolean;
  /** A chunk is valid only until the next is read. */
  chunks(): Iterable<Uint8Array>;
}

export function toBytes(content: string | Uint8Array): Uint8Array {
  return typeof content === "string" ? ENCODER.encode(content) : content;
}

export function toSource(content: string | Uint8Array): Source {
  const bytes = toBytes(content);
  return { size: bytes.length, chunks: () => [bytes] };
}

/** A file that is known to be small is read at once, in one call. */
export function openSource(path: string, seen?: Stat): Source {
  if (seen?.type === "file" && (seen.size ?? Infinity) <= SMALL && isSafeToRead(path)) {
    return toSource(Deno.readFileSync(path));
  }
  using file = Deno.openSync(path);
  const { size, isDirectory } = file.statSync();
  if (isDirectory) throw new Error("Is a directory");
  return fileSource(path, size);
}

export function fileSource(path: string, size: number): Source {
  return {
    size,
    *chunks() {
      using file = openPinned(path);
      const buffer = new Uint8Array(Math.min(Math.max(size, 4096), CHUNK));
      for (let count = file.readSync(buffer); count; count = file.readSync(buffer)) {
        yield buffer.subarray(0, count);
      }
    },
  };
}

export function readAll(source: Source): Uint8Array<ArrayBuffer> {
  const chunks = Array.from(source.chunks(), (chunk) => new Uint8Array(chunk));
  return chunks.length === 1 ? chunks[0]! : concat(chunks);
}

/** For a file that is to be parsed, which takes several times its size in memory. */
export function readAllLimited(source: Source, place: string): Uint8Array {
  if (source.size <= MAX_TEXT_MB << 20) return readAll(source);
  throw new Failure(
    `${place} is over ${MAX_TEXT_MB} MB, the limit for a file that tend reads as text`,
    "Check that it is the right file, or split it. file.copy and file.download take any size.",
  );
}

export async function sha256(source: Source): Promise<string> {
  if (source.sha256) return source.sha256;
  if (source.size <= SMALL) return smallDigest(readAll(source));
  if (source.size <= CHUNK) {
    return new Uint8Array(await crypto.subtle.digest("SHA-256", readAll(source))).toHex();
  }
  // Web Crypto cannot stream. This module is slow to load, so it is fetched only here.
  // deno-lint-ignore no-process-global
  const hash = process.getBuiltinModule("node:crypto").createHash("sha256");
  for (const chunk of source.chunks()) hash.update(chunk);
  return hash.digest("hex");
}

/** Web Crypto takes longer to hand a few bytes to its thread. What is wanted is mostly what is found next. */
function smallDigest(bytes: Uint8Array): string {
  if (!last || !equals(last.bytes, bytes)) last = { bytes, digest: digestOf(bytes).toHex() };
  return last.digest;
}

export function writeAll(file: Pick<Deno.FsFile, "writeSync">, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += file.writeSync(bytes.subarray(done));
}
