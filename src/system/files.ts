import { dirname } from "@std/path/posix";
import { parentsOf, stagingPath } from "./paths.ts";
import { sourceOf } from "./source.ts";
import type { System } from "./system.ts";

/** Reads a file that programs write, whose encoding is not in doubt. */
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

/** Makes a directory if it is missing, and its missing parents with 0755. */
export function makeDirs(system: System, path: string, mode = 0o755): void {
  const dir = system.resolve(path);
  if (system.stat(dir)) return;
  for (const parent of parentsOf(dir)) if (!system.stat(parent)) system.mkdir(parent, { mode: 0o755 });
  system.mkdir(dir, { mode });
}

/** Writes one of tend's own files, which no ledger tracks. An existing file keeps its mode and owner. */
export async function saveFile(
  system: System,
  path: string,
  { content, mode = 0o644 }: { content: string | Uint8Array; mode?: number },
): Promise<void> {
  const target = system.resolve(path);
  makeDirs(system, dirname(target));
  await system.write(target, sourceOf(content), system.stat(target) ?? { mode });
}

export function removeIfPresent(system: System, path: string): void {
  if (system.stat(path)) system.remove(path);
}

/** Removes what a killed run was about to put at the path. */
export function discardStaged(system: System, path: string): void {
  removeIfPresent(system, stagingPath(path));
}
