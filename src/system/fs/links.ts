// If tend followed every symlink, a user who can make one in a managed path could have root write anywhere.

import { dirname } from "@std/path/posix";
import { Failure } from "../../errors.ts";
import type { Stat, System } from "../system.ts";
import { followLinks, parentDirs } from "./paths.ts";

export function isWritableOnlyByRoot({ uid, mode }: Stat): boolean {
  return uid === 0 && (mode & 0o022) === 0;
}

/** Returns a symlink's target, but throws if a user has pointed it at something that is not theirs. */
export function trustedTarget(system: System, link: string): string | undefined {
  const stat = system.stat(link);
  if (stat?.type !== "link") return undefined;
  const dir = system.stat(dirname(link));
  if (system.privileged && stat.uid !== 0 && dir && !isWritableOnlyByRoot(dir)) {
    const target = system.resolve(link);
    const nearest = ["/", ...parentDirs(target), target].map((path) => system.stat(path)).findLast(Boolean);
    if (nearest?.uid !== stat.uid) {
      const problem =
        `${link} is a user's symlink to ${target}, which is not theirs, so tend does not follow it`;
      throw new Failure(problem, "Remove the link, or name its target instead.");
    }
  }
  return system.readLink(link);
}

/** Resolves a path like `system.resolve`, but through trusted symlinks only. */
export function resolveTrusted(system: System, path: string): string {
  return system.resolve(path) === path ? path : followLinks(path, (part) => trustedTarget(system, part));
}
