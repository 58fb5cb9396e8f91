import { basename, dirname, join } from "@std/path/posix";
import { Failure, messageOf } from "../errors.ts";
import { followLinks } from "./paths.ts";
import { exec } from "./process.ts";
import type { Attributes, Owner, Stat, System, WriteOptions } from "./system.ts";

/** Open for as long as the process lives, since closing a file frees its lock. */
const locks: Deno.FsFile[] = [];

/** The machine that tend runs on. */
export const realSystem: System = {
  live: true,
  privileged: Deno.uid() === 0,
  locate: (path) => path,
  resolve: (path) => ifPresent(path, Deno.realPathSync) ?? followLinks(path, linkTarget),
  stat,
  read: (path) => ifPresent(path, Deno.readFileSync),
  readLink: (path) => Deno.readLinkSync(path),
  list: (path) => ifPresent(path, (dir) => [...Deno.readDirSync(dir)].map(({ name }) => name).sort()) ?? [],
  write,
  symlink(path, target, owner) {
    const staged = stagingPath(path);
    try {
      Deno.symlinkSync(target, staged);
      chown(staged, owner);
      Deno.renameSync(staged, path);
      syncToDisk(dirname(path));
    } catch (error) {
      discard(staged);
      throw cannot("link", path, error);
    }
  },
  mkdir: (path, attributes) =>
    changeEntry("make", path, () => {
      Deno.mkdirSync(path, { mode: 0o700 });
      setAttributes(path, attributes);
    }),
  setAttributes: (path, attributes) =>
    changeEntry("set the mode and owner of", path, () => setAttributes(path, attributes)),
  remove: (path) => changeEntry("remove", path, () => Deno.removeSync(path)),
  lock(path) {
    const file = Deno.openSync(path, { write: true, create: true, mode: 0o600 });
    locks.push(file);
    return file.tryLockSync(true);
  },
  run: exec,
  query: (argv, options) => exec(argv, { ...options, env: { LC_ALL: "C", LANGUAGE: "C", ...options?.env } }),
};

/** The target of a symlink; undefined for anything else. */
export function linkTarget(path: string): string | undefined {
  return stat(path)?.type === "link" ? Deno.readLinkSync(path) : undefined;
}

export function isLinkFree(path: string): boolean {
  try {
    return Deno.realPathSync(path) === path;
  } catch {
    return false;
  }
}

function stat(path: string): Stat | undefined {
  const info = ifPresent(path, Deno.lstatSync);
  return info && {
    type: info.isFile ? "file" : info.isDirectory ? "dir" : info.isSymlink ? "link" : "special",
    mode: (info.mode ?? 0) & 0o7777,
    uid: info.uid ?? 0,
    gid: info.gid ?? 0,
    stamp: `${info.ino}:${info.size}:${info.mtime?.getTime()}`,
  };
}

async function write(path: string, content: Uint8Array, options: WriteOptions): Promise<void> {
  const staged = stagingPath(path);
  try {
    {
      using file = Deno.openSync(staged, { write: true, createNew: true, mode: 0o600 });
      for (let done = 0; done < content.length;) done += file.writeSync(content.subarray(done));
      setAttributes(staged, options);
      file.syncSync();
    }
    await options.validate?.(staged);
    Deno.renameSync(staged, path);
    syncToDisk(dirname(path));
  } catch (error) {
    discard(staged);
    throw cannot("write", path, error);
  }
}

/**
 * A free name beside the path, so that the rename is atomic. The dot hides it from daemons that load a
 * whole directory, and the name is fixed so that the next write clears what a killed one left.
 */
function stagingPath(path: string): string {
  const staged = join(dirname(path), `.tend-new.${basename(path).slice(-60).toWellFormed()}`);
  discard(staged);
  return staged;
}

function discard(staged: string): void {
  if (stat(staged)) Deno.removeSync(staged);
}

function setAttributes(path: string, attributes: Attributes): void {
  chown(path, attributes); // First, since it clears setuid bits.
  Deno.chmodSync(path, attributes.mode);
}

function chown(path: string, { uid, gid }: Owner): void {
  const now = stat(path);
  if (!now || ((uid ?? now.uid) === now.uid && (gid ?? now.gid) === now.gid)) return;
  if (now.type !== "link") return Deno.chownSync(path, uid ?? null, gid ?? null);
  // Deno.chown follows links. This module is slow to load, so it is fetched only here.
  // deno-lint-ignore no-process-global
  process.getBuiltinModule("node:fs").lchownSync(path, uid ?? now.uid, gid ?? now.gid);
}

function changeEntry(verb: string, path: string, change: () => void): void {
  try {
    change();
    syncToDisk(dirname(path));
  } catch (error) {
    throw cannot(verb, path, error);
  }
}

function syncToDisk(path: string): void {
  using file = Deno.openSync(path);
  file.syncSync();
}

function ifPresent<T>(path: string, read: (path: string) => T): T | undefined {
  try {
    return read(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound || error instanceof Deno.errors.NotADirectory) return;
    throw cannot("read", path, error);
  }
}

function cannot(verb: string, path: string, error: unknown): Failure {
  if (error instanceof Failure) return error;
  const denied = error instanceof Deno.errors.PermissionDenied && !realSystem.privileged;
  const cause = messageOf(error).replace(/ \(os error \d+\).*/s, "");
  return new Failure(`cannot ${verb} ${path}: ${cause}`, denied ? "Run tend as root." : undefined);
}
