// What tend's commands change on a host, and so what outlives a pull and what `push` sends.

import { relative } from "@std/path/posix";
import { publicKeyName, SECRETS } from "../secrets/audiences.ts";
import { isWithin } from "../system/fs/paths.ts";
import type { TreeLocation } from "./clone.ts";
import type { Syntax } from "./merge.ts";

/** The files that `add`, `del` and `var` edit, from the tree's top. They write through symlinks. */
export function mergedNames(site: TreeLocation): Map<string, Syntax> {
  return new Map((["registry.d", "hosts.d"] as const).flatMap((syntax) => {
    const name = `${syntax}/${site.host}`;
    return [[name, syntax], [targetOf(site, name), syntax]];
  }));
}

export function ownNames(site: TreeLocation): string[] {
  return [...mergedNames(site).keys(), publicKeyName(site.host), SECRETS];
}

export function isAmong(name: string, places: string[]): boolean {
  return places.some((it) => isWithin(name, it));
}

function targetOf({ system, dir }: TreeLocation, name: string): string {
  try {
    const path = system.resolve(`${dir}/${name}`);
    return path !== dir && isWithin(path, dir) ? relative(dir, path) : name;
  } catch {
    return name; // A commit has made a loop.
  }
}
