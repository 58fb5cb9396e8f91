// A directory and a tar file are both read as a list of members, so that one function can unpack either.

import { concat } from "@std/bytes/concat";
import { errorMessage, Failure } from "../../errors.ts";
import type { Chunks, Source, Stat, System } from "../system.ts";
import { walk } from "./files.ts";

export interface Member extends Pick<Stat, "mode" | "mtime">, Partial<Pick<Stat, "uid" | "gid">> {
  name: string;
  type: Stat["type"] | "hardlink";
  /** For a hard link, this is the name of an earlier member. */
  target?: string;
  chunks?: Chunks;
}

export type Members = Iterable<Member> | AsyncIterable<Member>;

/** Files of each format start with these bytes. Each name but gzip is also the program that reads them. */
const MAGIC_BYTES = { gzip: "1f8b", xz: "fd377a585a", bzip2: "425a68", zstd: "28b52ffd", zip: "504b0304" };
const TAR_TYPES: Record<string, Member["type"]> = {
  file: "file",
  directory: "dir",
  symlink: "link",
  link: "hardlink",
};
const TAR_BLOCK = 512;

export function* readDirMembers(system: System, dir: string): Generator<Member> {
  for (const [name, stat] of walk(system, dir)) {
    const target = stat.type === "link" ? system.readLink(`${dir}/${name}`) : undefined;
    const chunks = stat.type === "file" ? system.open(`${dir}/${name}`)?.chunks() : undefined;
    yield { ...stat, name, target, chunks };
  }
}

export function detectFormat(source: Source): string | undefined {
  const [first = new Uint8Array()] = source.chunks();
  return Object.entries(MAGIC_BYTES).find(([, magic]) => first.subarray(0, 8).toHex().startsWith(magic))?.[0];
}

/** The tar file may be plain or gzipped. */
export async function* readTarMembers(source: Source): AsyncGenerator<Member> {
  const { createTarDecoder } = await import("modern-tar"); // Loading it at the start would slow every run.
  const raw = ReadableStream.from(Iterator.from(source.chunks()).map((chunk) => chunk.slice()));
  const tar = detectFormat(source) === "gzip" ? raw.pipeThrough(new DecompressionStream("gzip")) : raw;
  const entries = ReadableStream.from(rejectSparse(tar)).pipeThrough(createTarDecoder({ strict: true }));
  for await (const { header, body } of withTarErrors(entries)) {
    const { name, type = "file", mode = 0o644, mtime, linkname: target, pax = {} } = header;
    if (Object.keys(pax).some((key) => key.startsWith("GNU.sparse"))) throw sparseFileError();
    const chunks = withTarErrors(body);
    yield { name, type: TAR_TYPES[type] ?? "special", mode, mtime: mtime?.getTime(), target, chunks };
    if (!body.locked) await body.cancel();
  }
}

/** The decoder would take GNU's sparse files for plain ones, and give them the wrong content. */
async function* rejectSparse(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let rest: Uint8Array = new Uint8Array();
  for await (const chunk of chunks) {
    for (rest = concat([rest, chunk]); rest.length >= TAR_BLOCK; rest = rest.subarray(TAR_BLOCK)) {
      // A header has its type at byte 156, where S means sparse, and GNU's magic at byte 257.
      if (rest[156] !== 0x53) continue;
      if (String.fromCharCode(...rest.subarray(257, 265)) === "ustar  \0") throw sparseFileError();
    }
    yield chunk;
  }
}

function sparseFileError(): Failure {
  return new Failure("it has a sparse file", "Pack it without --sparse.");
}

async function* withTarErrors<T>(stream: AsyncIterable<T>): AsyncGenerator<T> {
  try {
    yield* stream;
  } catch (error) {
    if (error instanceof Failure) throw error;
    throw new Failure(`it is not a whole tar file: ${errorMessage(error)}`);
  }
}
