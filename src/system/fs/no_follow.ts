// Where a user can write, a path can become a symlink between tend's look at it and its change. These calls
// cannot be led astray by that. They take paths without symlinks.

import { basename, dirname } from "@std/path/posix";
import { Failure } from "../../errors.ts";
import { actsAsRoot } from "../process/privileges.ts";
import { isWritableOnlyByRoot } from "./links.ts";
import { parentDirs } from "./paths.ts";
import { stat } from "./syscalls.ts";

/** Directories that only root can change, as seen since tend last changed anything. Only reads rely on them. */
const safe = new Set<string>();

/** For when a command may have given a directory away. */
export function forgetSafeDirs(): void {
  safe.clear();
}

/** Whether the path needs no pinning. */
export function isSafeToRead(path: string): boolean {
  const dir = dirname(path);
  if (!actsAsRoot() || safe.has(dir)) return true;
  if (isExposed(path)) return false;
  safe.add(dir);
  return true;
}

/** Acts on the path's entry, by a name that no longer depends on the directories above it. */
export function pinned<T>(path: string, act: (name: string, exposed: boolean) => T): T {
  forgetSafeDirs();
  if (!isExposed(path)) return act(path, false);
  const before = workingDir();
  Deno.chdir(dirname(path));
  try {
    if (Deno.cwd() !== dirname(path)) throw swapped(dirname(path));
    return act(`./${basename(path)}`, true);
  } finally {
    Deno.chdir(before);
  }
}

export function openPinned(path: string, options?: Deno.OpenOptions): Deno.FsFile {
  return pinned(path, (name, exposed) => {
    const file = Deno.openSync(name, options);
    if (!exposed) return file;
    const [opened, named] = [file.statSync(), Deno.lstatSync(name)];
    if (opened.ino === named.ino && opened.dev === named.dev) return file;
    file.close();
    throw swapped(path);
  });
}

export function chmodPinned(path: string, mode: number): void {
  pinned(path, (name, exposed) => {
    if (!exposed) return Deno.chmodSync(name, mode);
    const fs = nodeFs();
    const descriptor = fs.openSync(name, fs.constants.O_NOFOLLOW | fs.constants.O_NONBLOCK);
    try {
      fs.fchmodSync(descriptor, mode);
    } finally {
      fs.closeSync(descriptor);
    }
  });
}

/** Of a symlink itself. */
export function chownPinned(path: string, uid: number, gid: number): void {
  pinned(path, (name, exposed) => {
    if (exposed || stat(name)?.type === "link") nodeFs().lchownSync(name, uid, gid);
    else Deno.chownSync(name, uid, gid);
  });
}

function isExposed(path: string): boolean {
  // A symlink of root's that comes first leads into a sandbox.
  return actsAsRoot() &&
    parentDirs(path).map(stat).find((it) => it && !isWritableOnlyByRoot(it))?.type === "dir";
}

/** Deno's own calls follow links. This module is slow to load, so it is fetched only when needed. */
function nodeFs(): {
  constants: Record<"O_NOFOLLOW" | "O_NONBLOCK", number>;
  openSync(path: string, flags: number): number;
  fchmodSync(descriptor: number, mode: number): void;
  closeSync(descriptor: number): void;
  lchownSync(path: string, uid: number, gid: number): void;
} {
  // deno-lint-ignore no-process-global
  return process.getBuiltinModule("node:fs");
}

function workingDir(): string {
  try {
    return Deno.cwd();
  } catch {
    return "/"; // It has been removed.
  }
}

function swapped(path: string): Failure {
  return new Failure(`${path} has become a symlink while tend was at work, so tend does not follow it`);
}
