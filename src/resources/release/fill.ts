import type { ReleaseOptions } from "../../api.ts";
import { absolutePath, shareName } from "../../engine/schema.ts";
import { type Call, failUnlessPlanned } from "../../engine/scope.ts";
import { errorMessage, Failure } from "../../errors.ts";
import type { Member, Members } from "../../system/fs/archive.ts";
import { detectFormat, readDirMembers, readTarMembers } from "../../system/fs/archive.ts";
import { isDir } from "../../system/fs/files.ts";
import { resolveTrusted } from "../../system/fs/links.ts";
import { isWithin } from "../../system/fs/paths.ts";
import { unpack } from "../../system/fs/unpack.ts";
import { execOrThrow } from "../../system/process/exec.ts";
import type { Owner } from "../../system/system.ts";

/** `staged` is the directory to make, which is then renamed to `path`. */
type NewRelease = ReleaseOptions & Owner & { path: string; staged: string };

export async function fillRelease(call: Call, release: NewRelease): Promise<void> {
  const { from, path, staged, strip = 0, mode = "0755", uid, gid } = release;
  const { system } = call.engine;
  const source = from.startsWith("/")
    ? resolveTrusted(system, absolutePath(from))
    : call.tree.trusted(call.share.find(shareName(from))[0]);
  if (!system.stat(source)) failUnlessPlanned(call, `file or directory ${from}`);
  try {
    if (isWithin(path, source)) throw new Failure("the release would be inside it");
    const members = system.preview ? [] : sanitize(await readMembers(call, source), strip, { uid, gid });
    const confined = !release.outsideLinks && !isDir(system, source);
    const attributes = { mode: parseInt(mode, 8), uid, gid };
    await unpack(system, members, { dir: staged, attributes, confined });
    if (!system.preview && system.list(staged).length === 0) {
      throw new Failure(`it has nothing in it${strip ? ` after strip: ${strip}` : ""}`);
    }
  } catch (error) {
    throw new Failure(`cannot make a release from ${from}: ${errorMessage(error)}`);
  }
}

async function readMembers({ engine: { system, temp } }: Call, path: string): Promise<Members> {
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

/** Strips the names, gives members the release's owner, and takes away setuid bits and others' right to write. */
async function* sanitize(members: Members, strip: number, owner: Owner): AsyncGenerator<Member> {
  function stripName(name: string): string {
    const parts = name.split("/").filter((part) => part !== ".");
    return parts[0] === "" || parts.includes("..") ? name : parts.slice(strip).join("/");
  }
  const prefixes = new Set<string>();
  for await (const member of members) {
    const { type, target = "", mode } = member;
    const name = stripName(member.name);
    if (name === "") continue;
    prefixes.add(member.name.replace(/^(\.\/)+/, "").slice(0, -name.length));
    if (strip && prefixes.size > 1) throw new Failure(`strip would mix up ${[...prefixes].join(" and ")}`);
    const safe = mode & 0o755 | (type === "dir" ? 0o700 : 0o400);
    yield { ...member, ...owner, name, target: type === "hardlink" ? stripName(target) : target, mode: safe };
  }
}
