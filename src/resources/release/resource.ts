import { dirname } from "@std/path/posix";
import type { Outcome, Resource, ResourceContext } from "../../engine/resource.ts";
import { errorMessage, Failure } from "../../errors.ts";
import { readDirMembers } from "../../system/fs/archive.ts";
import { digestDirectory, makeDirs, mountTable, readText, saveFile } from "../../system/fs/files.ts";
import { isWithin, stagingPath } from "../../system/fs/paths.ts";
import { unpack } from "../../system/fs/unpack.ts";
import type { System } from "../../system/system.ts";
import { observeMetadata } from "../file/path_resource.ts";

type Presence = { present: boolean };

/** Makes the directory, under another name. */
export type Fill = (dir: string) => Promise<void>;

/** In the cubby: the digests of what tend put there, and the directory itself once it is removed. */
const MANIFEST = "manifest.json";
const HELD = "held";

/** A directory that comes and goes as a whole. What is in it is not checked in between. */
export const releaseResource: Resource<Presence & { inUse?: true }, Presence, Fill | undefined> = {
  kind: "release",
  // So that none is trimmed before `verify` has accepted the new one.
  prunedLast: true,

  observe: (path, { system }) => ({ present: observeMetadata(system, path).type === "dir" }),

  compare: (_path, { present }) => present,

  async apply(changes, { system, copies }) {
    for (const { id, input: fill } of changes) {
      if (!fill) continue;
      await publish(system, id, async (staged) => {
        await fill(staged);
        const content = JSON.stringify([...await digestDirectory(system, staged)]);
        await saveFile(system, `${await copies.privateDir(id)}/${MANIFEST}`, { content, mode: 0o600 });
      });
    }
  },

  async revert(changes, context) {
    const { system, copies } = context;
    const outcomes = new Map<string, Outcome>();
    for (const { id, former, want } of changes) {
      const held = `${await copies.privateDir(id)}/${HELD}`;
      if (!former.present) outcomes.set(id, await withdraw(id, held, context));
      else if (system.stat(held)) {
        makeDirs(system, dirname(id));
        await publish(system, id, (staged) => copy(system, held, staged));
      } else if (want.inUse) throw gone(id);
      else outcomes.set(id, { note: "it cannot come back" });
    }
    return outcomes;
  },

  show: ({ present }) => present ? "a release" : "nothing",

  describe: (path, { after, back }) =>
    `${!after.present ? "remove" : back ? "restore" : "create"} release ${path}`,

  waitsFor: ({ id, former }, other) => !former.present && other === linkOf(id),

  tidy: (path, { system }) => system.removeAll(stagingPath(path)),
};

function gone(path: string): Failure {
  return new Failure(
    `${path} cannot come back: tend keeps a removed release only until its next change`,
    "Deploy it again.",
  );
}

function linkOf(path: string): string {
  return `${dirname(dirname(path))}/current`;
}

async function publish(system: System, path: string, fill: Fill): Promise<void> {
  if (system.stat(path)) throw new Failure(`${path} is not a directory`, "Move it out of the way.");
  const staged = stagingPath(path);
  system.removeAll(staged);
  try {
    await fill(staged);
    system.move(staged, path);
  } finally {
    system.removeAll(staged);
  }
}

/** Saves what others have put in the release, and moves all of it to the state. */
async function withdraw(path: string, held: string, { system, copies }: ResourceContext): Promise<Outcome> {
  const inUse = system.resolve(linkOf(path));
  if (dirname(inUse) === dirname(path) && !system.stat(inUse)) throw gone(inUse);
  const mount = mountTable(system).find((it) => isWithin(it.path, path));
  if (mount) return { note: `${mount.path} is a mount point` };
  const digests = await digestDirectory(system, path).catch(errorMessage);
  if (typeof digests === "string") return { note: `it cannot be saved: ${digests}` };
  const ours = new Map<string, string>(JSON.parse(readText(system, `${dirname(held)}/${MANIFEST}`) ?? "[]"));
  const foreign = new Set(
    [...digests].flatMap(([name, it]) => ours.get(name) === it ? [] : name),
  );
  const saved = copies.reservePath(path.split("/").slice(-3).join("-").slice(-100));
  if (foreign.size > 0) {
    const members = readDirMembers(system, path).filter(({ name }) => foreign.has(name));
    await unpack(system, members, { dir: saved, attributes: { mode: 0o700 } });
  }
  makeDirs(system, dirname(held));
  system.removeAll(held);
  if (!system.move(path, held)) {
    // The state is on another file system. A copy that does not fit there must not keep the disk from being freed.
    await publish(system, held, (staged) => copy(system, path, staged)).catch(() => {});
    system.removeAll(stagingPath(path));
    system.move(path, stagingPath(path));
    system.removeAll(stagingPath(path));
  }
  if (foreign.size === 0) return {};
  return {
    note: system.preview
      ? "what others put in it would be saved"
      : `what others put in it is saved in ${system.locate(saved)}`,
  };
}

function copy(system: System, from: string, to: string): Promise<void> {
  const members = readDirMembers(system, from).filter(({ type }) => type !== "special");
  return unpack(system, members, { dir: to, attributes: system.stat(from)! });
}
