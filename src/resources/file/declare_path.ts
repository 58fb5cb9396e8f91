// Declaring a path: which one is meant, and its parents.

import { basename, dirname, join } from "@std/path/posix";
import type { FileOptions, Result } from "../../api.ts";
import type { Origin } from "../../engine/claims.ts";
import { checkPath } from "../../engine/schema.ts";
import type { Scope } from "../../engine/scope.ts";
import { Failure } from "../../errors.ts";
import type { Ledger } from "../../state/ledger.ts";
import { type Entry, entryKey } from "../../state/records.ts";
import { resolveTrusted, trustedTarget } from "../../system/fs/links.ts";
import { followLinks, isWithin, parentDirs } from "../../system/fs/paths.ts";
import { sha256, type Source } from "../../system/fs/source.ts";
import type { Stat } from "../../system/system.ts";
import { editedResource } from "./edit/edited_file_resource.ts";
import { filePathInId, partResource } from "./edit/part_resource.ts";
import { reportCaveats, resolveAttributes, resolveNotify, validator } from "./options.ts";
import { formatMode, type PathInput, pathResource, type PathState, type PathWant } from "./path_resource.ts";

export interface PathRequest {
  path: string;
  type: PathWant["type"];
  options: FileOptions;
  content?: Source;
  target?: string;
  mirror?: string;
}

export async function ensurePath(scope: Scope, request: PathRequest, origin: Origin): Promise<Result> {
  const { type, target, content, mirror } = request;
  const { system, ledger } = scope.engine;
  const transaction = scope.transaction();
  const id = realPath(scope, request);
  const options = content && scope.tree.keyring.appearsIn(content)
    ? privately(system.stat(id), request.options)
    : request.options;
  const want: PathWant = {
    type,
    target,
    mirror,
    sha256: content && await sha256(content),
    ...await resolveAttributes(scope, options),
    secret: options.secret ? true : undefined,
    inPlace: options.inPlace ? true : undefined,
  };
  const input: PathInput = { content, validate: validator(scope, id, options.validate) };
  const notify = resolveNotify(scope, options);
  // A path of the playbook's own can turn from a file into a directory, or back.
  const found = system.stat(id)?.type;
  const turns = found && type !== "absent" && (found === "dir") !== (type === "dir") &&
    ledger.entry(pathKey(id));
  await transaction.displace(
    turns ? ledger.entries().filter((it) => isWithin(it.id, id)) : entriesOfEdits(ledger, id),
    id,
    origin,
  );
  if (type !== "absent") await ensureParents(scope, { path: id, exists: !!found }, origin);
  const changed = await transaction.ensure(pathResource, [{ id, want, input }], { ...origin, ...notify });
  if (changed) reportCaveats(scope, id, options);
  if (options.mode !== request.options.mode) {
    scope.report("info", `${id} holds a secret, so others cannot read it any more`);
  }
  return { changed };
}

/** For a file with a secret in it. A mode that already shuts others out is someone's choice, and stays. */
function privately(stat: Stat | undefined, options: FileOptions): FileOptions {
  const open = stat?.type === "file" && stat.mode & 0o004;
  return {
    ...options,
    secret: true,
    mode: options.mode ?? (open ? formatMode(stat.mode & 0o700) : undefined),
  };
}

/** A parent that tend makes is held by every playbook with something in it, and goes with the last. */
export async function ensureParents(
  scope: Scope,
  { path, exists }: { path: string; exists?: boolean },
  origin: Origin,
): Promise<void> {
  const { system, ledger } = scope.engine;
  for (const id of parentDirs(path)) {
    if (recordedOriginal(ledger, id)?.type !== "absent" && (exists || system.stat(id)?.type === "dir")) {
      continue;
    }
    await scope.transaction().ensure(pathResource, [{ id, want: { type: "dir" }, input: {} }], origin);
  }
}

/** The entries of a file of which playbooks own parts. */
function entriesOfEdits(ledger: Ledger, path: string): Entry[] {
  const file = ledger.entry(entryKey({ kind: editedResource.kind, id: path }));
  if (!file) return [];
  return [
    file,
    ...ledger.entries().filter(({ kind, id }) => kind === partResource.kind && filePathInId(id) === path),
  ];
}

export function realPath(scope: Scope, request: PathRequest): string {
  const path = followed(scope, request);
  if (!isWithin(path, scope.engine.state.dir) || scope.engine.temp.contains(path)) return path;
  throw new Failure(`${path} is in tend's own state`, "Choose another path.");
}

/** The path that a request changes: a write goes through a symlink, while `link` and `remove` mean the link. */
function followed(scope: Scope, { path, type, options }: PathRequest): string {
  const { system, ledger } = scope.engine;
  const meansLink = type === "link" || type === "absent" || options.replaceLink;
  if (!meansLink && system.resolve(checkPath(path)) === path) return path;
  const entry = join(resolveTrusted(system, dirname(checkPath(path))), basename(path));
  const { claims } = scope.transaction();
  // The directory may have been moved, and a symlink left in its place.
  claims.move(pathKey(path), entry);
  if (meansLink) return entry;
  return followLinks(entry, (part) => {
    if (system.stat(part)?.type !== "link") return undefined;
    // The playbook's own link, from when it wanted a link here, is replaced instead.
    const key = pathKey(part);
    const outdated = part === entry && claims.own(ledger.entry(key))?.want.type === "link" &&
      !claims.isDeclared(key);
    return outdated && type === "file" ? undefined : trustedTarget(system, part);
  });
}

export function recordedOriginal(ledger: Ledger, id: string): PathState | undefined {
  return ledger.entry(pathKey(id))?.original as PathState | undefined;
}

export function pathKey(id: string): string {
  return entryKey({ kind: pathResource.kind, id });
}
