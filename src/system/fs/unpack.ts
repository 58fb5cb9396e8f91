import { Failure } from "../../errors.ts";
import { stopIfInterrupted } from "../process/signals.ts";
import type { Attributes, System } from "../system.ts";
import type { Member, Members } from "./archive.ts";
import { isWithin, parentDirs } from "./paths.ts";

type UnpackOptions = { dir: string; attributes: Attributes; confined?: boolean };

/**
 * Unpacks the members into a new directory, which stays private until all are there. No member can write
 * outside it, and with `confined` no symlink may point outside it either.
 */
export async function unpack(system: System, members: Members, options: UnpackOptions): Promise<void> {
  const { dir, attributes, confined } = options;
  const finalAttributes = new Map<string, Attributes>();
  const types = new Map<string, Member["type"]>();
  function makeDir(name: string): void {
    system.mkdir(dir + name, { mode: 0o700 });
    finalAttributes.set(name, attributes);
    types.set(name, "dir");
  }
  makeDir("");
  for await (const member of members) {
    stopIfInterrupted();
    const { type, target = "", mode, uid, gid, mtime } = member;
    const name = safeName(member.name);
    const refuse = (problem: string): Failure => new Failure(`its member ${member.name} ${problem}`);
    if (name === "" && type === "dir") continue;
    if (type === "special") throw refuse("is a device, a pipe or a socket");
    for (const parent of name ? parentDirs(name) : []) {
      if (!types.has(parent)) makeDir(parent);
      if (types.get(parent) !== "dir") throw refuse(`is below ${parent.slice(1)}, which is no directory`);
    }
    const previous = types.get(name);
    if (previous && (previous === "dir") !== (type === "dir")) throw refuse("is both a directory and none");
    if (type === "dir") {
      if (!previous) makeDir(name);
      finalAttributes.set(name, { mode, uid, gid });
      continue;
    }
    if (type === "hardlink" && safeName(target) === name && previous) continue;
    if (type === "hardlink" && types.get(safeName(target)) !== "file") {
      throw refuse("is a hard link to no file of its own");
    }
    if (previous) system.remove(dir + name);
    const chunks = type === "hardlink" ? system.open(dir + safeName(target))?.chunks() : member.chunks;
    if (type === "link") system.symlink(dir + name, target, { uid, gid });
    else await system.receive(dir + name, chunks ?? [], { mode, uid, gid, mtime });
    types.set(name, type === "link" ? type : "file");
  }
  // Symlinks are checked once all exist, since one can lead through another.
  for (const [name, type] of types) {
    if (!confined || type !== "link" || isWithin(system.resolve(dir + name), dir)) continue;
    const problem = `is a symlink to ${system.readLink(dir + name)}, which is outside it`;
    const remedy = "If that is meant, give the option outsideLinks.";
    throw new Failure(`its member ${name.slice(1)} ${problem}`, remedy);
  }
  for (const [name, final] of [...finalAttributes].reverse()) system.setAttributes(dir + name, final);
}

/** Returns the name with a slash before each part, so that it can be appended to the directory's path. */
function safeName(name: string): string {
  const parts = name.split("/").filter((part) => part !== "" && part !== ".");
  const escapes = name.startsWith("/") || parts.includes("..");
  if (escapes) throw new Failure(`its member ${name} would be outside it`);
  if (name.includes("\uFFFD")) throw new Failure(`the name of its member ${name} is not UTF-8`);
  return parts.map((part) => `/${part}`).join("");
}
