// This is the other half of scripts/prelude.sh and scripts/header.sh.

import { dirname, resolve } from "@std/path/posix";
import { Failure } from "../../errors.ts";

/** The launcher saves each variable that it hides under this prefix: as "=VALUE", or as "" if it was not set. */
const SAVED_PREFIX = "TEND_OUTER_";

/** Whether the launcher has left a deleted working directory for /. */
let hasLostDirectory = false;

/** Gives the environment back as the caller had it, and tells the launcher that its cache works. */
export function finishLaunch(): void {
  for (const [savedName, saved] of Object.entries(Deno.env.toObject())) {
    if (!savedName.startsWith(SAVED_PREFIX) || savedName === SAVED_PREFIX) continue;
    const name = savedName.slice(SAVED_PREFIX.length);
    if (saved) Deno.env.set(name, saved.slice(1));
    else Deno.env.delete(name);
    Deno.env.delete(savedName);
  }
  hasLostDirectory = Deno.env.get("TEND_CWD") === "deleted";
  Deno.env.delete("TEND_CWD");
  const cache = runtimeCache();
  try {
    if (cache) Deno.removeSync(`${cache}/.starting.${Deno.pid}`);
  } catch {
    // The launcher cannot leave a marker in a cache that is full or read-only.
  }
}

/** Returns the directory that the self-extracting build has unpacked itself into, if that is what runs. */
export function runtimeCache(): string | undefined {
  const denoDir = Deno.env.get("TEND_SELF") && Deno.env.get("DENO_DIR");
  return denoDir ? dirname(denoDir) : undefined;
}

/** Resolves a path that the user gave. From a deleted directory, `--root .` must not come to mean /. */
export function resolveGiven(path: string): string {
  if (path.startsWith("/") || hasWorkingDirectory()) return resolve(path);
  const remedy = "Give an absolute path, or change to a directory that exists.";
  throw new Failure(`"${path}" is relative to a working directory that has been deleted`, remedy);
}

function hasWorkingDirectory(): boolean {
  try {
    return !hasLostDirectory && !!Deno.cwd();
  } catch {
    return false;
  }
}
