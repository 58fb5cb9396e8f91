// What the real system's reads and changes share.

import { errorMessage, Failure } from "../../errors.ts";
import type { Stat } from "../system.ts";

let unsynced: { dir: string; file: Deno.FsFile } | undefined;

export function stat(path: string): Stat | undefined {
  const info = ifPresent(path, Deno.lstatSync);
  return info && {
    type: info.isFile ? "file" : info.isDirectory ? "dir" : info.isSymlink ? "link" : "special",
    mode: (info.mode ?? 0) & 0o7777,
    uid: info.uid ?? 0,
    gid: info.gid ?? 0,
    size: info.size,
    links: info.nlink ?? 1,
    mtime: info.mtime?.getTime(),
    stamp: `${info.ino}:${info.size}:${info.mtime?.getTime()}`,
  };
}

/** The target of a symlink; undefined for anything else. */
export function linkTarget(path: string): string | undefined {
  return stat(path)?.type === "link" ? Deno.readLinkSync(path) : undefined;
}

export function ifPresent<T>(path: string, read: (path: string) => T): T | undefined {
  // A missing path is common, and most of what it costs is the error's stack.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return read(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound || error instanceof Deno.errors.NotADirectory) return;
    throw cannot("read", path, error);
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

export function syncToDisk(path: string): void {
  using file = Deno.openSync(path);
  file.syncSync();
}

/** Notes a directory for `flush`, which is done first if another is noted. */
export function syncLater(dir: string): void {
  if (unsynced?.dir === dir) return;
  flush();
  unsynced = { dir, file: Deno.openSync(dir) };
}

export function flush(): void {
  if (!unsynced) return;
  using file = unsynced.file;
  const { dir } = unsynced;
  unsynced = undefined;
  change("write", dir, () => file.syncSync());
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return error instanceof Error && "code" in error && codes.includes(String(error.code));
}

export function cannot(verb: string, path: string, error: unknown): Failure {
  if (error instanceof Failure) return error;
  const denied = error instanceof Deno.errors.PermissionDenied && Deno.uid() !== 0;
  const cause = errorMessage(error).replace(/ \(os error \d+\).*/s, "");
  return new Failure(`cannot ${verb} ${path}: ${cause}`, denied ? "Run tend as root." : undefined);
}

export function change<T>(verb: string, path: string, act: () => T): T {
  try {
    return act();
  } catch (error) {
    throw cannot(verb, path, error);
  }
}
