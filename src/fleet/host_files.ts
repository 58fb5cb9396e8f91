// tend's commands change these files of the tree on a host, so a pull keeps them and `push` sends them.

import { relative } from "@std/path/posix";
import { publicKeyName, SECRETS } from "../secrets/audiences.ts";
import { isWithin } from "../system/fs/paths.ts";
import type { TreeLocation } from "./clone.ts";
import type { Syntax } from "./merge.ts";

/** Maps the files that `add`, `del` and `var` edit to their syntax. Those commands write through symlinks. */
export function mergeableFiles(location: TreeLocation): Map<string, Syntax> {
  return new Map((["registry.d", "hosts.d"] as const).flatMap((syntax) => {
    const name = `${syntax}/${location.host}`;
    return [[name, syntax], [resolveInTree(location, name), syntax]];
  }));
}

export function hostFileNames(location: TreeLocation): string[] {
  return [...mergeableFiles(location).keys(), publicKeyName(location.host), SECRETS];
}

export function isWithinAny(name: string, parents: string[]): boolean {
  return parents.some((it) => isWithin(name, it));
}

function resolveInTree({ system, dir }: TreeLocation, name: string): string {
  try {
    const path = system.resolve(`${dir}/${name}`);
    return path !== dir && isWithin(path, dir) ? relative(dir, path) : name;
  } catch {
    return name; // A bad commit may have made a loop of symlinks.
  }
}
