import { Failure } from "../../errors.ts";
import { stopIfInterrupted } from "../process/signals.ts";
import type { Attributes, System } from "../system.ts";
import type { Member, Members } from "./archive.ts";
import { isWithin, parentDirs } from "./paths.ts";

/**
 * Makes a directory of the members, none of which can write outside it. It is private until all are there.
 * With `confined`, no symlink may lead out of it either.
 */
export async function unpack(
  system: System,
  members: Members,
  { dir, attributes, confined }: { dir: string; attributes: Attributes; confined?: boolean },
): Promise<void> {
  const dirs = new Map<string, Attributes>();
  const types = new Map<string, Member["type"]>();
  function makeDir(name: string): void {
    system.mkdir(dir + name, { mode: 0o700 });
    dirs.set(name, attributes);
    types.set(name, "dir");
  }
  makeDir("");
  for await (const member of members) {
    stopIfInterrupted();
    const { type, target = "", mode, uid, gid, mtime } = member;
    const name = checked(member.name);
    const refuse = (problem: string): Failure => new Failure(`its member ${member.name} ${problem}`);
    if (name === "" && type === "dir") continue;
    if (type === "special") throw refuse("is a device, a pipe or a socket");
    for (const parent of name ? parentDirs(name) : []) {
      if (!types.has(parent)) makeDir(parent);
      else if (types.get(parent) !== "dir") {
        throw refuse(`is below ${parent.slice(1)}, which is no directory`);
      }
    }
    const earlier = types.get(name);
    if (earlier && (earlier === "dir") !== (type === "dir")) throw refuse("is both a directory and none");
    if (type === "dir") {
      if (!earlier) makeDir(name);
      dirs.set(name, { mode, uid, gid });
      continue;
    }
    if (type === "hardlink" && checked(target) === name && earlier) continue;
    if (type === "hardlink" && types.get(checked(target)) !== "file") {
      throw refuse("is a hard link to no file of its own");
    }
    if (earlier) system.remove(dir + name);
    const chunks = type === "hardlink" ? system.open(dir + checked(target))?.chunks() : member.chunks;
    if (type === "link") system.symlink(dir + name, target, { uid, gid });
    else await system.receive(dir + name, chunks ?? [], { mode, uid, gid, mtime });
    types.set(name, type === "link" ? type : "file");
  }
  // Only now, since one link can lead through another.
  for (const [name, type] of types) {
    if (!confined || type !== "link" || isWithin(system.resolve(dir + name), dir)) continue;
    throw new Failure(
      `its member ${name.slice(1)} is a symlink to ${system.readLink(dir + name)}, which is outside it`,
      "If that is meant, give the option outsideLinks.",
    );
  }
  for (const [name, final] of [...dirs].reverse()) system.setAttributes(dir + name, final);
}

/** With a slash in front of each part. */
function checked(name: string): string {
  const parts = name.split("/").filter((part) => part !== "" && part !== ".");
  if (name.startsWith("/") || parts.includes("..")) {
    throw new Failure(`its member ${name} would be outside it`);
  }
  if (name.includes("\uFFFD")) throw new Failure(`the name of its member ${name} is not UTF-8`);
  return parts.map((part) => `/${part}`).join("");
}
