// A Bashtard tree has the layout of tend's, so it is copied as it is.

import { dirname, join, relative, resolve } from "@std/path/posix";
import { Failure } from "../../errors.ts";
import { isDir, makeDirs } from "../../system/fs/files.ts";
import { isWithin } from "../../system/fs/paths.ts";
import { sha256 } from "../../system/fs/source.ts";
import type { System } from "../../system/system.ts";
import { Trust } from "../../tree/trust.ts";

/** Throws unless `from` is a trusted Bashtard tree apart from `to`. Returns its path without symlinks. */
export function checkSource(system: System, from: string, to: string): string {
  const source = new Trust(system).check(system.resolve(from));
  if (!isDir(system, `${source}/playbooks.d`)) {
    throw new Failure(`${system.locate(from)} has no playbooks.d, so it is not a Bashtard tree`);
  }
  if (isWithin(source, system.resolve(to)) || isWithin(system.resolve(to), source)) {
    const problem = `${system.locate(from)} and ${system.locate(to)} overlap`;
    throw new Failure(problem, "The source is to stay as it is.");
  }
  new Trust(system, source).checkAll(source);
  return source;
}

/** Bashtard names a host by DNS, which tend does not query. So the kernel's host name must match one registry. */
export function findRegisteredHost(system: System, source: string, kernelName: string): string {
  const hosts = system.list(`${source}/registry.d`).filter((name) => !name.startsWith("."));
  const qualified = hosts.filter((name) => name.startsWith(`${kernelName}.`));
  if (hosts.length === 0 || hosts.includes(kernelName)) return kernelName;
  if (qualified.length === 1) return qualified[0]!;
  const problem = `cannot tell which registry in ${
    system.locate(source)
  }/registry.d is that of ${kernelName}`;
  throw new Failure(problem, "Give the name that `hostname -f` prints, with --host.");
}

/**
 * Copies what the tree lacks, and resolves to whether it lacked anything. If a path exists with other content and
 * is not `expendable`, it throws before it has copied anything.
 */
export async function copyTree(
  system: System,
  { source, tree, expendable }: { source: string; tree: string; expendable(path: string): boolean },
): Promise<boolean> {
  /** A link must mean the same in the copy, and never lead back into the source. */
  function targetInCopy(link: string): string {
    const [target, dir] = [system.readLink(link), dirname(link)];
    const absolute = resolve(dir, target);
    if (!isWithin(absolute, source)) return absolute;
    return target.startsWith("/") ? relative(dir, absolute) || "." : target;
  }
  async function fingerprint(path: string, target: (link: string) => string): Promise<string | undefined> {
    const type = system.stat(path)?.type;
    if (type === "file") return await sha256(system.open(path)!);
    return type === "link" ? `link ${target(path)}` : type;
  }

  const missing: string[] = [];
  async function visit(name: string): Promise<void> {
    const [from, to] = [join(source, name), join(tree, name)];
    const [wanted, found] = [await fingerprint(from, targetInCopy), await fingerprint(to, system.readLink)];
    if (wanted === "special") return;
    if (found !== undefined && found !== wanted && !expendable(to)) {
      const remedy = "Nothing was copied. Move it out of the way, and merge the two afterwards.";
      throw new Failure(`${system.locate(to)} exists, and differs from ${system.locate(from)}`, remedy);
    }
    if (found !== wanted) missing.push(name);
    for (const child of wanted === "dir" ? system.list(from) : []) await visit(join(name, child));
  }
  await visit(".");

  makeDirs(system, dirname(tree));
  for (const name of missing) {
    const [from, to] = [join(source, name), join(tree, name)];
    const { type, mode, uid, gid } = system.stat(from)!;
    const attributes = { mode, xattrs: system.xattrs(from), ...system.privileged ? { uid, gid } : {} };
    if (type === "dir") system.mkdir(to, attributes);
    else if (type === "link") system.symlink(to, targetInCopy(from), attributes);
    else await system.write(to, system.open(from)!, attributes);
  }
  return missing.length > 0;
}
