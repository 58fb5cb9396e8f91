import { dirname } from "@std/path/posix";
import { Failure } from "../../errors.ts";
import type { Stat, System } from "../system.ts";
import { parentDirs, stagingPath } from "./paths.ts";
import { sha256, toSource } from "./source.ts";

/** This assumes UTF-8, so it is for files that programs write. `decodeText` is for those that people edit. */
export function readText(system: System, path: string): string | undefined {
  const bytes = system.read(path);
  return bytes && new TextDecoder().decode(bytes);
}

export function isDir(system: System, path: string): boolean {
  return system.stat(system.resolve(path))?.type === "dir";
}

export function isExecutable(system: System, path: string): boolean {
  const stat = system.stat(system.resolve(path));
  return stat?.type === "file" && (stat.mode & 0o111) !== 0;
}

/** A file is private if some user cannot read or reach it. In a preview, its real mode counts too. */
export function isPrivate(system: System, path: string): boolean {
  const lacks = (path: string, bit: number): boolean =>
    [system, system.base].some((it) => !((it?.stat(path)?.mode ?? bit) & bit));
  return lacks(path, 0o004) || parentDirs(path).some((dir) => lacks(dir, 0o001));
}

/** Yields every entry below a directory by its relative name, parents first. Symlinks are not followed. */
export function* walk(system: System, dir: string, prefix = ""): Generator<[name: string, stat: Stat]> {
  for (const name of system.list(dir)) {
    const stat = system.stat(`${dir}/${name}`);
    if (!stat && name.includes("\uFFFD")) {
      throw new Failure(`the name of ${system.locate(`${dir}/${name}`)} is not UTF-8`);
    }
    if (!stat) continue;
    yield [prefix + name, stat];
    if (stat.type === "dir") yield* walk(system, `${dir}/${name}`, `${prefix}${name}/`);
  }
}

/** Maps the name of each file below a directory to its digest, and of each symlink to its target. */
export async function digestDirectory(system: System, dir: string): Promise<Map<string, string>> {
  const digests = new Map<string, string>();
  for (const [name, { type }] of walk(system, dir)) {
    const content = type === "file" && system.open(`${dir}/${name}`);
    if (content) digests.set(name, await sha256(content));
    if (type === "link") digests.set(name, `link ${system.readLink(`${dir}/${name}`)}`);
  }
  return digests;
}

/** Makes a directory if it is missing, and its missing parents with 0755. */
export function makeDirs(system: System, path: string, mode = 0o755): void {
  const dir = system.resolve(path);
  if (system.stat(dir)) return;
  for (const parent of parentDirs(dir)) if (!system.stat(parent)) system.mkdir(parent, { mode: 0o755 });
  system.mkdir(dir, { mode });
}

type NewFile = { content: string | Uint8Array; mode?: number };

/** Writes a file for tend itself, outside the ledger. An existing file keeps its mode and owner. */
export async function saveFile(system: System, path: string, file: NewFile): Promise<void> {
  const target = system.resolve(path);
  makeDirs(system, dirname(target));
  await system.write(target, toSource(file.content), system.stat(target) ?? { mode: file.mode ?? 0o644 });
}

export function removeIfPresent(system: System, path: string): void {
  if (system.stat(path)) system.remove(path);
}

/** Removes the temporary file that a killed run may have left beside the path. */
export function discardStaged(system: System, path: string): void {
  removeIfPresent(system, stagingPath(path));
}

/** The table is empty on any system but Linux. */
export function mountTable(system: System): { path: string; options: string; line: string }[] {
  return (readText(system, "/proc/self/mountinfo") ?? "").split("\n").filter(Boolean).map((line) => {
    const [, , , , escaped = "", options = ""] = line.split(" ");
    const path = escaped.replace(/\\(\d{3})/g, (_match, octal) => String.fromCharCode(parseInt(octal, 8)));
    return { path, options, line };
  });
}

/** Unless `name` is an absolute path, it is looked for in the absolute directories of the search path. */
export function hasProgram(system: System, name: string, searchPath: string): boolean {
  const dirs = name.startsWith("/") ? [""] : searchPath.split(":").filter((dir) => dir.startsWith("/"));
  return dirs.some((dir) => isExecutable(system, `${dir}/${name}`));
}
