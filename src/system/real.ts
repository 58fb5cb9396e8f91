import { dirname, toFileUrl } from "@std/path/posix";
import { mkdir, setAttributes, symlink, write } from "./fs/atomic_write.ts";
import { forgetSafeDirs, pinned } from "./fs/no_follow.ts";
import { move, receive, removeAll } from "./fs/non_atomic.ts";
import { followLinks } from "./fs/paths.ts";
import { openSource, toBytes, writeAll } from "./fs/source.ts";
import { change, flush, ifPresent, linkTarget, stat, syncToDisk } from "./fs/syscalls.ts";
import { readXattrs } from "./fs/xattrs.ts";
import { exec } from "./process/exec.ts";
import { actAs } from "./process/privileges.ts";
import { pollSignals } from "./process/signals.ts";
import type { System } from "./system.ts";

let runs = 0;

function ran(): void {
  runs++;
  forgetSafeDirs();
}

function inOrder<Args extends unknown[], T>(act: (...args: Args) => T): (...args: Args) => T {
  return (...args) => {
    flush();
    return act(...args);
  };
}

/** The machine that tend runs on. */
export const realSystem: System = {
  live: true,
  preview: false,
  privileged: Deno.uid() === 0,
  locate: (path) => path,
  urlOf: (path) => toFileUrl(path).href,
  resolve: (path) => ifPresent(path, Deno.realPathSync) ?? followLinks(path, linkTarget),
  stat,
  xattrs: (path) => ifPresent(path, readXattrs) ?? {},
  read: (path) => ifPresent(path, Deno.readFileSync),
  open: (path, seen) => ifPresent(path, () => openSource(path, seen)),
  readLink: (path) => Deno.readLinkSync(path),
  list: (path) => ifPresent(path, (dir) => [...Deno.readDirSync(dir)].map(({ name }) => name).sort()) ?? [],
  write,
  receive: inOrder(receive),
  flush,
  move: inOrder(move),
  removeAll: inOrder(removeAll),
  append: (path, text) =>
    change("write", path, () => {
      using file = Deno.openSync(path, { append: true, create: true, mode: 0o600 });
      const isNew = file.statSync().size === 0;
      writeAll(file, toBytes(text));
      file.syncDataSync();
      if (isNew) syncToDisk(dirname(path));
    }),
  symlink,
  mkdir,
  setAttributes: inOrder((path, attributes) =>
    change("set the mode and owner of", path, () => {
      setAttributes(path, { ...attributes, xattrs: readXattrs(path) });
      // A mode may keep even its owner from opening it.
      syncToDisk(realSystem.privileged ? path : dirname(path));
    })
  ),
  remove: inOrder((path) =>
    change("remove", path, () => {
      pinned(path, (name) => Deno.removeSync(name));
      syncToDisk(dirname(path));
    })
  ),
  lock: (path, note) =>
    change("lock", path, () => {
      const file = Deno.openSync(path, { write: true, create: true, mode: 0o600 });
      if (!file.tryLockSync(true)) return void file.close();
      try {
        file.truncateSync(file.writeSync(toBytes(note)));
      } catch {
        // The note is a courtesy, which a full disk must not turn into a failure.
      }
      return {
        [Symbol.dispose]() {
          using held = file;
          held.truncateSync();
          // Closing is not enough while another thread's child, between fork and exec, has the file open too.
          held.unlockSync();
        },
      };
    }),
  isLocked: (path) =>
    ifPresent(path, () => {
      using file = Deno.openSync(path);
      if (!file.tryLockSync(false)) return true;
      file.unlockSync();
      return false;
    }) ?? false,
  actAs,
  async run(argv, options) {
    await pollSignals();
    flush();
    // A script may have changed something each time that it speaks.
    function onOutput(text: string, stream: "stdout" | "stderr"): void {
      ran();
      options?.onOutput?.(text, stream);
    }
    return await exec(argv, { ...options, onOutput }).finally(ran);
  },
  runs: () => runs,
  query: (argv, options) => exec(argv, { ...options, env: { LC_ALL: "C", LANGUAGE: "C", ...options?.env } }),
};
