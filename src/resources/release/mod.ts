import { dirname } from "@std/path/posix";
import type { ReleaseOptions, ReleaseResult } from "../../api.ts";
import type { Origin } from "../../engine/claims.ts";
import { checkCount, checkOptions, checkPath, checkText, DIR, wrong } from "../../engine/schema.ts";
import { mustBePending, type Scope } from "../../engine/scope.ts";
import { errorMessage, Failure } from "../../errors.ts";
import {
  detectFormat,
  type Member,
  type Members,
  readDirMembers,
  readTarMembers,
} from "../../system/fs/archive.ts";
import { isDir } from "../../system/fs/files.ts";
import { resolveTrusted } from "../../system/fs/links.ts";
import { isWithin } from "../../system/fs/paths.ts";
import { unpack } from "../../system/fs/unpack.ts";
import { execOrThrow } from "../../system/process/exec.ts";
import type { Owner } from "../../system/system.ts";
import { findShare } from "../../tree/share.ts";
import { ensureParents, ensurePath, realPath } from "../file/declare_path.ts";
import { resolveAttributes } from "../file/options.ts";
import { releaseResource } from "./resource.ts";

const OPTIONS = ["id", "from", "keep", "strip", "outsideLinks", ...DIR] as const;

export async function ensureRelease(
  scope: Scope,
  { dir, given }: { dir: string; given: ReleaseOptions },
  origin: Origin,
): Promise<ReleaseResult> {
  const { id, reload, restart, ...options } = checkOptions(given, OPTIONS);
  if (typeof id !== "string" || !/^\w[\w.+~-]{0,99}$/.test(id) || id === "undefined") {
    throw wrong("a release's id", id, 'Give a string of letters, digits, _, - and dots, such as "1.4.2".');
  }
  const keep = checkCount("keep", options.keep, 1) ?? 5;
  const strip = checkCount("strip", options.strip) ?? 0;
  const outsideLinks = !!options.outsideLinks;
  const from = checkText("from", options.from);
  const { system, ledger } = scope.engine;
  const transaction = scope.transaction();
  const releases = realPath(scope, { path: `${checkPath(dir)}/releases`, type: "dir", options: {} });
  const [path, link] = [`${releases}/${id}`, `${dir}/current`];
  const { uid, gid, mode = "0755" } = await resolveAttributes(scope, options);

  async function fill(staged: string): Promise<void> {
    const source = from.startsWith("/")
      ? resolveTrusted(system, checkPath(from))
      : scope.tree.trusted(findShare(scope, from)[0]);
    if (!system.stat(source)) mustBePending(scope, `file or directory ${from}`);
    try {
      if (isWithin(path, source)) throw new Failure("the release would be inside it");
      const members = system.preview ? [] : adapted(await membersOf(scope, source), { strip, uid, gid });
      const confined = !outsideLinks && !isDir(system, source);
      await unpack(system, members, {
        dir: staged,
        attributes: { mode: parseInt(mode, 8), uid, gid },
        confined,
      });
      if (!system.preview && system.list(staged).length === 0) {
        throw new Failure(`it has nothing in it${strip ? ` after strip: ${strip}` : ""}`);
      }
    } catch (error) {
      throw new Failure(`cannot make a release from ${from}: ${errorMessage(error)}`);
    }
  }

  // Those that are not declared again are pruned. The one in use comes first, and then the newest.
  const inUse = system.resolve(link);
  const older = ledger.claimedBy(scope.playbook).filter((it) => it.kind === releaseResource.kind).map((it) =>
    it.id
  )
    .filter((it) => dirname(it) === releases && it !== path && system.stat(it)).reverse()
    .sort((a, b) => Number(b === inUse) - Number(a === inUse)).slice(0, keep - 1);
  await ensureParents(scope, { path }, origin);
  const want = { present: true };
  await transaction.ensure(releaseResource, older.map((id) => ({ id, want, input: undefined })), origin);
  const made = await transaction.ensure(releaseResource, [{
    id: path,
    want: { ...want, inUse: true },
    input: fill,
  }], origin);
  const request = {
    path: link,
    type: "link" as const,
    target: `releases/${id}`,
    options: { reload, restart },
  };
  return { changed: (await ensurePath(scope, request, origin)).changed || made, path };
}

async function membersOf({ engine: { system, temp } }: Scope, path: string): Promise<Members> {
  if (isDir(system, path)) return readDirMembers(system, path);
  const source = system.stat(path)?.type === "file" && system.open(path);
  if (!source) throw new Failure("it is not a plain file");
  const format = detectFormat(source);
  if (!format || format === "gzip") return readTarMembers(source);
  if (format === "zip") {
    throw new Failure("it is a zip file", "Unpack it into a tempDir() with run, and give that.");
  }
  const plain = temp.path();
  await execOrThrow(system, "query", ["sh", "-c", '"$0" -dc <"$1" >"$2"', format, path, plain]);
  return readTarMembers(system.open(plain)!);
}

/** With the release's owner, and without setuid bits or others' right to write. */
async function* adapted(
  members: Members,
  { strip, ...owner }: Owner & { strip: number },
): AsyncGenerator<Member> {
  const stripped = (name: string): string => {
    const parts = name.split("/").filter((part) => part !== ".");
    return parts[0] === "" || parts.includes("..") ? name : parts.slice(strip).join("/");
  };
  const tops = new Set<string>();
  for await (const member of members) {
    const { type, target = "", mode } = member;
    const name = stripped(member.name);
    if (name === "") continue;
    tops.add(member.name.replace(/^(\.\/)+/, "").slice(0, -name.length));
    if (strip > 0 && tops.size > 1) throw new Failure(`strip would mix up ${[...tops].join(" and ")}`);
    const safe = mode & 0o755 | (type === "dir" ? 0o700 : 0o400);
    yield { ...member, ...owner, name, target: type === "hardlink" ? stripped(target) : target, mode: safe };
  }
}
