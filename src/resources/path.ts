import { dirname } from "@std/path/posix";
import { Failure } from "../errors.ts";
import { makeDirs, sha256 } from "../system/files.ts";
import type { System, WriteOptions } from "../system/system.ts";
import type { Outcome, Resource } from "./resource.ts";

/** Files, directories and links are one kind, since one path can be any of them in turn. */
export type PathWant = {
  type: "file" | "dir" | "link" | "absent";
  sha256?: string;
  target?: string;
  /** Four octal digits. */
  mode?: string;
  uid?: number;
  gid?: number;
};

export type PathState = Omit<PathWant, "type"> & { type: PathWant["type"] | "special" };

export interface PathInput {
  content?: Uint8Array;
  secret?: boolean;
  validate?: WriteOptions["validate"];
}

const NOUNS = {
  file: "file",
  dir: "directory",
  link: "symlink",
  special: "device, pipe or socket",
  absent: "",
};

export const pathResource: Resource<PathWant, PathState, PathInput> = {
  kind: "path",

  async observe(path, { system }) {
    const stat = system.stat(path);
    if (!stat) return { type: "absent" };
    const { type, uid, gid } = stat;
    if (type === "link") return { type, target: system.readLink(path), uid, gid };
    const content = type === "file" ? system.read(path) : undefined;
    return { type, sha256: content && await sha256(content), mode: octal(stat.mode), uid, gid };
  },

  compare(path, current, want) {
    const eitherIsDir = (current.type === "dir") !== (want.type === "dir");
    if (current.type === "special" || (eitherIsDir && current.type !== "absent" && want.type !== "absent")) {
      throw new Failure(
        `${path} is a ${NOUNS[current.type]}, which tend does not ${
          want.type === "absent" ? "remove" : `replace with a ${NOUNS[want.type]}`
        }`,
        "Check the path, or move what is there out of the way.",
      );
    }
    return Object.entries(want).every(([key, value]) =>
      value === undefined || current[key as keyof PathWant] === value
    );
  },

  async apply(changes, { system }) {
    for (const { id, current, written, want, input } of changes) {
      if (isOccupied(system, id, current) && want.type === "absent") {
        throw new Failure(`${id} is a directory that is not empty`, "Remove what is in it first.");
      }
      const fresh = want.type === "dir" ? "0755" : input.secret ? "0600" : "0644";
      // A private file that someone deleted must not come back readable by all.
      const kept = [current, written].find((state) => state?.type === want.type);
      const next = {
        ...want,
        mode: want.mode ?? kept?.mode ?? fresh,
        uid: want.uid ?? kept?.uid,
        gid: want.gid ?? kept?.gid,
      };
      await transform(system, id, { current, next, ...input });
    }
  },

  async revert(changes, { system, copies }) {
    const outcomes = new Map<string, Outcome>();
    for (const { id, current, former, want, written } of changes) {
      // Only a file can be saved. Whoever put anything else there still relies on it.
      if (!["file", "absent", want.type, written?.type, former.type].includes(current.type)) {
        outcomes.set(id, { note: `something else has made it a ${NOUNS[current.type]}` });
      } else if (former.type !== "dir" && isOccupied(system, id, current)) {
        outcomes.set(id, { note: "it is not empty" });
      } else {
        const content = former.sha256 ? await copies.load({ path: id, sha256: former.sha256 }) : undefined;
        if (former.type !== "absent") makeDirs(system, dirname(id));
        await transform(system, id, { current, next: former, content });
      }
    }
    return outcomes;
  },

  describe(path, { before, after, back }) {
    if (after.type === "absent") {
      return `removed ${path}${before.type === "link" ? `, a link to ${before.target}` : ""}`;
    }
    const was = before.type === "link" ? `, was a link to ${before.target}` : "";
    if (after.type === "link" && after.target !== before.target) {
      return `linked ${path} to ${after.target}${was}`;
    }
    if (before.type === "absent") {
      return `${back ? "restored" : "created"} ${path}${after.type === "dir" ? "/" : ""}`;
    }
    if (before.sha256 !== after.sha256) return `${back ? "restored" : "updated"} ${path}${was}`;
    const fields = (["mode", "uid", "gid"] as const).filter((key) => before[key] !== after[key]);
    return `changed ${path}: ${fields.map((key) => `${key} ${before[key]} to ${after[key]}`).join(", ")}`;
  },

  contentOf: (path, { sha256 }) => sha256 === undefined ? undefined : { path, sha256 },
};

function octal(mode: number): string {
  return mode.toString(8).padStart(4, "0");
}

function isOccupied(system: System, path: string, current: PathState): boolean {
  return current.type === "dir" && system.list(path).length > 0;
}

async function transform(
  system: System,
  path: string,
  { current, next, content, validate }: PathInput & { current: PathState; next: PathState },
): Promise<void> {
  const attributes = { mode: parseInt(next.mode ?? "0", 8), uid: next.uid, gid: next.gid };
  const sameKind = current.type === next.type;
  // A file or a link is replaced in one rename. A directory cannot be.
  if (
    !sameKind && current.type !== "absent" &&
    (next.type === "absent" || [current.type, next.type].includes("dir"))
  ) {
    system.remove(path);
  }
  if (next.type === "absent") return;
  if (next.target !== undefined) system.symlink(path, next.target, attributes);
  else if (sameKind && current.sha256 === next.sha256) system.setAttributes(path, attributes);
  else if (content) await system.write(path, content, { ...attributes, validate });
  else system.mkdir(path, attributes);
}
