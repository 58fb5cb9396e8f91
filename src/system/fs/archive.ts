// The members of a directory or of a tar file, in one form.

import { concat } from "@std/bytes/concat";
import { errorMessage, Failure } from "../../errors.ts";
import type { Stat, System } from "../system.ts";
import { walk } from "./files.ts";
import type { Chunks, Source } from "./source.ts";

export interface Member extends Pick<Stat, "mode" | "mtime">, Partial<Pick<Stat, "uid" | "gid">> {
  name: string;
  type: Stat["type"] | "hardlink";
  /** Of a symlink, or the name of the member that a hard link repeats. */
  target?: string;
  chunks?: Chunks;
}

export type Members = Iterable<Member> | AsyncIterable<Member>;

/** By the first bytes of their files. All but gzip are the names of the programs that read them. */
const FORMATS = { gzip: "1f8b", xz: "fd377a585a", bzip2: "425a68", zstd: "28b52ffd", zip: "504b0304" };
const TYPES: Record<string, Member["type"]> = {
  file: "file",
  directory: "dir",
  symlink: "link",
  link: "hardlink",
};
const BLOCK = 512;

export function* readDirMembers(system: System, dir: string): Generator<Member> {
  for (const [name, stat] of walk(system, dir)) {
    const target = stat.type === "link" ? system.readLink(`${dir}/${name}`) : undefined;
    yield {
      ...stat,
      name,
      target,
      chunks: stat.type === "file" ? system.open(`${dir}/${name}`)?.chunks() : undefined,
    };
  }
}

export function detectFormat(source: Source): string | undefined {
  const [first = new Uint8Array()] = source.chunks();
  return Object.entries(FORMATS).find(([, magic]) => first.subarray(0, 8).toHex().startsWith(magic))?.[0];
}

/** For a tar file, plain or gzipped. */
export async function* readTarMembers(source: Source): AsyncGenerator<Member> {
  const { createTarDecoder } = await import("modern-tar"); // It is slow to set up.
  const stored = ReadableStream.from(Iterator.from(source.chunks()).map((chunk) => chunk.slice()));
  const plain = detectFormat(source) === "gzip"
    ? stored.pipeThrough(new DecompressionStream("gzip"))
    : stored;
  const entries = ReadableStream.from(withoutSparse(plain)).pipeThrough(createTarDecoder({ strict: true }));
  for await (const { header, body } of explained(entries)) {
    const { name, type = "file", mode = 0o644, mtime, linkname: target, pax = {} } = header;
    if (Object.keys(pax).some((key) => key.startsWith("GNU.sparse"))) throw sparse();
    yield {
      name,
      type: TYPES[type] ?? "special",
      mode,
      mtime: mtime?.getTime(),
      target,
      chunks: explained(body),
    };
    if (!body.locked) await body.cancel();
  }
}

/** The decoder would take GNU's sparse files for plain ones, and give them the wrong content. */
async function* withoutSparse(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let rest: Uint8Array = new Uint8Array();
  for await (const chunk of chunks) {
    for (rest = concat([rest, chunk]); rest.length >= BLOCK; rest = rest.subarray(BLOCK)) {
      if (rest[156] === 0x53 && String.fromCharCode(...rest.subarray(257, 265)) === "ustar  \0") {
        throw sparse();
      }
    }
    yield chunk;
  }
}

function sparse(): Failure {
  return new Failure("it has a sparse file", "Pack it without --sparse.");
}

async function* explained<T>(stream: AsyncIterable<T>): AsyncGenerator<T> {
  try {
    yield* stream;
  } catch (error) {
    throw error instanceof Failure
      ? error
      : new Failure(`it is not a whole tar file: ${errorMessage(error)}`);
  }
}
