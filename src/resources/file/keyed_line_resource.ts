import { dirname } from "@std/path/posix";
import type { Resource } from "../../engine/resource.ts";
import { errorMessage, Failure } from "../../errors.ts";
import { discardStaged } from "../../system/fs/files.ts";
import { resolveTrusted } from "../../system/fs/links.ts";
import { parentDirs } from "../../system/fs/paths.ts";
import { toBytes, toSource } from "../../system/fs/source.ts";
import type { Owner, System } from "../../system/system.ts";
import { filePathInId } from "./edit/part_resource.ts";

/** The owner is for the file and its directory, if they have to be made. Both are then private. */
export type LineWant = { text: string; uid?: number; gid?: number };

interface LineState {
  /** Those that have the word, with one character a byte. */
  lines: string[];
  /** The file and the directories above it that do not exist, outermost first. */
  absent?: string[];
}

/** A line is known by one of its words, such as a key, so that others may edit and reorder the file. */
export function lineId(path: string, word: string): string {
  return `${path} ${word}`;
}

export const keyedLineResource: Resource<LineWant, LineState, undefined> = {
  kind: "line",
  prunedLast: true,

  observe: (id, { system }) =>
    inFile(system, id, ({ path, lines, isOurs }) => {
      const absent = [...parentDirs(path), path].filter((it) => !system.stat(it));
      return { lines: lines.filter(isOurs), absent: absent.length > 0 ? absent : undefined };
    }),

  compare: (_id, { lines }, { text }) => lines.some((line) => decode(line).trim() === text),

  async apply(changes, { system }) {
    for (const { id, want } of changes) await put(system, id, { lines: [binary(toBytes(want.text))] }, want);
  },

  async revert(changes, { system }) {
    for (const { id, former, want } of changes) await put(system, id, former, want);
  },

  show: ({ lines }) => lines.map((line) => brief(decode(line))).join("; ") || "no such line",

  describe(id, { before, after }) {
    const path = filePathInId(id);
    if (before.lines.length === 0) return `add to ${path}: ${this.show(after)}`;
    if (after.lines.length === 0) return `remove from ${path}: ${this.show(before)}`;
    return `change in ${path}: ${this.show(after)}\nit was: ${this.show(before)}`;
  },

  essenceOf: ({ lines }) => lines,

  tidy: (id, { system }) => inFile(system, id, ({ path }) => discardStaged(system, path)),
};

/** Puts these lines where the first with the word is, or at the end. */
function put(system: System, id: string, next: LineState, { uid, gid }: Owner): Promise<void> {
  return inFile(system, id, async ({ path, lines, isOurs, asUser }) => {
    const at = lines.some(isOurs) ? lines.findIndex(isOurs) : lines.length;
    const text = lines.filter((line) => !isOurs(line)).toSpliced(at, 0, ...next.lines).map((it) => `${it}\n`)
      .join("");
    if (text === "" && next.absent) {
      for (const it of next.absent.toReversed().filter((it) => [...parentDirs(path), path].includes(it))) {
        if (system.stat(it) && system.list(it).length === 0) system.remove(it);
      }
      return;
    }
    const owner = asUser ? {} : { uid, gid };
    for (const dir of parentDirs(path).filter((it) => !system.stat(it))) {
      system.mkdir(dir, dir === dirname(path) ? { ...owner, mode: 0o700 } : { mode: 0o755 });
    }
    const old = system.stat(path);
    const attributes = old ? { mode: old.mode, uid: old.uid, gid: old.gid } : { ...owner, mode: 0o600 };
    await system.write(path, toSource(Uint8Array.from(text, (char) => char.charCodeAt(0))), attributes);
  });
}

interface Opened {
  path: string;
  lines: string[];
  isOurs(line: string): boolean;
  asUser: boolean;
}

/** In a user's directory, tend has only that user's rights. So no symlink, however well timed, gains them any. */
async function inFile<T>(system: System, id: string, work: (file: Opened) => T | Promise<T>): Promise<T> {
  const given = filePathInId(id);
  const word = id.slice(given.length + 1);
  const user = parentDirs(given).map((dir) => system.stat(dir)).findLast((stat) => stat && stat.uid > 0);
  const path = resolveTrusted(system, given);
  function open(): T | Promise<T> {
    if ((system.stat(path)?.type ?? "file") !== "file") throw new Failure(`${path} is not a plain file`);
    const lines = binary(system.read(path) ?? new Uint8Array()).split("\n");
    if (lines.at(-1) === "") lines.pop();
    const isOurs = (line: string): boolean => !/^\s*#/.test(line) && firstLike(word, line) === word;
    return work({ path, lines, isOurs, asUser: user !== undefined });
  }
  if (!user) return await open();
  return await system.actAs(user, open).catch((error) => {
    if (!/Permission denied|not permitted/.test(errorMessage(error))) throw error;
    throw new Failure(
      errorMessage(error),
      `tend acts there as user ${user.uid}, who must own the file and its directory.`,
    );
  });
}

/** Only the first word of its sort counts. A second key on a line is a comment. */
function firstLike(word: string, line: string): string | undefined {
  return line.split(/\s+/).find((it) => it.startsWith(word.slice(0, 4)));
}

function binary(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
}

function decode(line: string): string {
  return new TextDecoder().decode(Uint8Array.from(line, (char) => char.charCodeAt(0)));
}

/** Without the middle of a key. */
function brief(line: string): string {
  return line.trim().replace(/\bAAAA[\w+/]{40,}([\w+/]{8}=*)/g, "AAAA...$1");
}
