import { basename, dirname, join } from "@std/path/posix";
import { Failure } from "../../errors.ts";

const MAX_LINKS = 40;
/** The dot hides a staged file from daemons that load a whole directory. */
export const STAGING_PREFIX = ".tend-new.";

/** It is beside the path so that a rename is atomic, and fixed so that a run finds what a killed one left. */
export function stagingPath(path: string): string {
  return join(dirname(path), STAGING_PREFIX + basename(path).slice(-60).toWellFormed());
}

/** Resolves a path one part at a time. `readTarget` returns a target for each symlink to follow. */
export function followLinks(path: string, readTarget: (link: string) => string | undefined): string {
  const parts = path.split("/");
  let resolved = "/";
  let links = 0;
  for (let part = parts.shift(); part !== undefined; part = parts.shift()) {
    if (part === "" || part === ".") continue;
    const next = part === ".." ? dirname(resolved) : `${resolved === "/" ? "" : resolved}/${part}`;
    const target = readTarget(next);
    if (target === undefined) resolved = next;
    else if (++links > MAX_LINKS) throw new Failure(`${path} leads into a loop of symlinks`);
    else {
      if (target.startsWith("/")) resolved = "/";
      parts.unshift(...target.split("/"));
    }
  }
  return resolved;
}

/** Lists the directories above a path, outermost first, without /. */
export function parentDirs(path: string): string[] {
  const parent = dirname(path);
  return parent === "/" ? [] : [...parentDirs(parent), parent];
}

export function isWithin(path: string, dir: string): boolean {
  return path === dir || path.startsWith(`${dir}/`);
}
