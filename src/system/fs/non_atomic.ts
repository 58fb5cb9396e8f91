// Downloads and whole directories, which are built or taken apart where nothing looks at them.

import { basename, dirname } from "@std/path/posix";
import type { Attributes, Stat } from "../system.ts";
import { setAttributes } from "./atomic_write.ts";
import { openPinned, pinned } from "./no_follow.ts";
import { type Chunks, writeAll } from "./source.ts";
import { cannot, change, hasCode, stat, syncToDisk } from "./syscalls.ts";

export async function receive(
  path: string,
  chunks: Chunks,
  { mtime, ...attributes }: Attributes & Pick<Stat, "mtime">,
): Promise<void> {
  using file = change("write", path, () => openPinned(path, { write: true, createNew: true, mode: 0o600 }));
  for await (const chunk of chunks) change("write", path, () => writeAll(file, chunk));
  change("write", path, () => {
    setAttributes(path, attributes);
    if (mtime !== undefined && mtime >= 0) file.utimeSync(new Date(mtime), new Date(mtime));
    file.syncSync();
  });
}

export function move(from: string, to: string): boolean {
  try {
    pinned(from, (name) => {
      Deno.renameSync(name, dirname(from) === dirname(to) ? `${dirname(name)}/${basename(to)}` : to);
    });
    for (const dir of new Set([from, to].map((it) => dirname(it)))) syncToDisk(dir);
    return true;
  } catch (error) {
    if (hasCode(error, "EXDEV")) return false;
    throw cannot("move", from, error);
  }
}

export function removeAll(path: string): void {
  const remove = (): void => pinned(path, (name) => Deno.removeSync(name));
  change("remove", path, () => {
    try {
      if (stat(path)) remove();
    } catch (error) {
      // A mount point is busy rather than full, so what is mounted there is never entered.
      if (!hasCode(error, "ENOTEMPTY", "EEXIST")) throw error;
      for (const { name } of [...Deno.readDirSync(path)]) removeAll(`${path}/${name}`);
      remove();
    }
  });
}
