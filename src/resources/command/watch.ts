// These functions fingerprint the inputs of `whenChanged`.

import type { Input } from "../../api.ts";
import { digestDirectory, isDir } from "../../system/fs/files.ts";
import { sha256, toSource } from "../../system/fs/source.ts";
import type { System } from "../../system/system.ts";
import type { CommandLine } from "./execute.ts";

/** What a rollback needs to run a command again. The ledger holds it as JSON. */
export interface Watch {
  paths: string[];
  /** The digest of those paths when the command was declared. */
  digest: string;
  creates?: string;
  unless?: CommandLine;
}

/** An absolute path stands for the content that is there, too. `paths` receives the fingerprint of each. */
export async function fingerprint(
  system: System,
  input: Input,
  paths: Map<string, unknown>,
): Promise<unknown> {
  if (input instanceof Uint8Array) return await sha256(toSource(input));
  if (typeof input === "string" && /^\/[^\0\n]{1,1000}$/.test(input) && !/[^/]{256}/.test(input)) {
    const path = system.resolve(input);
    const content = system.stat(path)?.type === "file" && system.open(path);
    const digest = content
      ? await sha256(content)
      : isDir(system, path) && [...await digestDirectory(system, path)];
    paths.set(input, digest);
    return [input, digest];
  }
  if (input === null || typeof input !== "object") return input;
  const parts = [];
  for (const [key, value] of Object.entries(input)) {
    parts.push([key, await fingerprint(system, value, paths)]);
  }
  return parts;
}

export async function digestPaths(paths: Map<string, unknown>): Promise<string> {
  return await sha256(toSource(JSON.stringify([...paths])));
}

/** Digests what is now at the paths. */
export async function digestWatched(system: System, watch: Watch): Promise<string> {
  const paths = new Map<string, unknown>();
  await fingerprint(system, watch.paths, paths);
  return await digestPaths(paths);
}
