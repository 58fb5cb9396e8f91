// Files, links and directories are finished under another name, and then put in place.

import { dirname } from "@std/path/posix";
import { Failure } from "../../errors.ts";
import type { Attributes, Owner, WriteOptions } from "../system.ts";
import { chmodPinned, chownPinned, openPinned, pinned } from "./no_follow.ts";
import { stagingPath } from "./paths.ts";
import { labelAs } from "./selinux.ts";
import { fileSource, sha256, type Source, writeAll } from "./source.ts";
import { cannot, flush, hasCode, stat, syncLater } from "./syscalls.ts";
import { readXattrs, writeXattrs } from "./xattrs.ts";

export async function write(path: string, source: Source, options: WriteOptions): Promise<boolean> {
  try {
    using staged = stage(path);
    const old = stat(path)?.type === "file";
    const attributes = { ...options, xattrs: options.xattrs ?? (old ? readXattrs(path) : undefined) };
    let size = 0;
    {
      using file = openPinned(staged.path, { write: true, createNew: true, mode: 0o600 });
      for (const chunk of source.chunks()) {
        writeAll(file, chunk);
        size += chunk.length;
      }
      if (options.sha256 && options.sha256 !== await sha256(fileSource(staged.path, size))) {
        throw new Failure(`what was to become ${path} changed while tend was reading it`, "Run tend again.");
      }
      if (!old) labelAs(staged.path, path, dirname(path));
      setAttributes(staged.path, attributes);
      file.syncSync();
    }
    await options.validate?.(staged.path);
    try {
      if (!(old && options.inPlace)) return staged.land(options), false;
    } catch (error) {
      // A mount point cannot be renamed over.
      if (!(old && hasCode(error, "EBUSY"))) throw error;
    }
    flush();
    overwrite(path, fileSource(staged.path, size), attributes);
    return true;
  } catch (error) {
    throw cannot("write", path, error);
  }
}

export function symlink(path: string, target: string, owner: Owner): void {
  create("link", path, (staged) => {
    pinned(staged, (name) => Deno.symlinkSync(target, name));
    chown(staged, owner);
  });
}

export function mkdir(path: string, attributes: Attributes): void {
  create("make", path, (staged) => {
    pinned(staged, (name) => Deno.mkdirSync(name, { mode: 0o700 }));
    setAttributes(staged, attributes);
  });
}

/** In this order, since a change of owner clears setuid bits and capabilities. */
export function setAttributes(path: string, { xattrs, mode, ...owner }: Attributes): void {
  chown(path, owner);
  if (xattrs) pinned(path, (name) => writeXattrs(name, xattrs, mode));
  chmodPinned(path, mode);
}

function create(verb: string, path: string, make: (staged: string) => void): void {
  try {
    using staged = stage(path);
    make(staged.path);
    labelAs(staged.path, path, dirname(path));
    staged.land();
  } catch (error) {
    throw cannot(verb, path, error);
  }
}

/** A free name beside the path. What is there goes again unless it lands. */
function stage(target: string): Disposable & { path: string; land(options?: { grouped?: boolean }): void } {
  const path = stagingPath(target);
  function discard(): void {
    if (stat(path)) pinned(path, (name) => Deno.removeSync(name));
  }
  discard();
  let landed = false;
  return {
    path,
    land({ grouped } = {}) {
      if (!grouped) flush();
      syncLater(dirname(target));
      pinned(target, (name) => Deno.renameSync(stagingPath(name), name));
      landed = true;
      if (!grouped) flush();
    },
    [Symbol.dispose]: () => landed || discard(),
  };
}

/** Not atomic, but the file grows before any old byte goes, so a full disk leaves it as it was. */
function overwrite(path: string, source: Source, attributes: Attributes): void {
  using file = openPinned(path, { write: true });
  const { size, mode } = file.statSync();
  function copy(from: number, to: number): void {
    file.seekSync(from, Deno.SeekMode.Start);
    let at = 0;
    for (const chunk of source.chunks()) {
      writeAll(file, chunk.subarray(Math.max(from - at, 0), Math.max(to - at, 0)));
      at += chunk.length;
    }
    file.syncSync();
  }
  const old = (mode ?? 0) & 0o7777;
  chmodPinned(path, old & attributes.mode);
  try {
    copy(size, source.size);
  } catch (error) {
    file.truncateSync(size);
    chmodPinned(path, old);
    throw error;
  }
  copy(0, size);
  file.truncateSync(source.size);
  setAttributes(path, attributes);
  file.syncSync();
}

function chown(path: string, { uid, gid }: Owner): void {
  const now = stat(path);
  if (!now || ((uid ?? now.uid) === now.uid && (gid ?? now.gid) === now.gid)) return;
  chownPinned(path, uid ?? now.uid, gid ?? now.gid);
}
