import type { Result, TreeOptions } from "../../api.ts";
import type { Origin } from "../../engine/claims.ts";
import type { Scope } from "../../engine/scope.ts";
import { Failure } from "../../errors.ts";
import type { Entry } from "../../state/records.ts";
import { isDir, walk } from "../../system/fs/files.ts";
import { isWithin, parentDirs } from "../../system/fs/paths.ts";
import { toSource } from "../../system/fs/source.ts";
import type { Stat } from "../../system/system.ts";
import { findShare, openFile, renderFile } from "../../tree/share.ts";
import { ensurePath, type PathRequest, realPath } from "./declare_path.ts";
import { filePathInId } from "./edit/part_resource.ts";
import { formatMode, type PathState } from "./path_resource.ts";

const TEMPLATE = /(?<=[^/])\.tmpl$/;
/** More are most likely a wrong path. */
const MAX_STRANGERS = 10_000;

export async function ensureMirror(
  scope: Scope,
  { path, name, options }: { path: string; name: string; options: TreeOptions },
  origin: Origin,
): Promise<Result> {
  const { owner, group, reload, restart, dirMode, purge } = options;
  const dirOptions = { owner, group, reload, restart, mode: dirMode };
  const top = realPath(scope, { path, type: "dir", options: {} });
  if (purge) refuseIfVital(scope, top);
  // All is rendered first, so that a fault in one template changes nothing.
  const requests = [...membersOf(scope, name)].map(([inner, { source, stat }]): PathRequest => {
    const path = `${top}/${inner}`;
    if (stat.type === "dir") return { path, type: "dir", options: dirOptions };
    if (stat.type === "link") {
      const target = scope.tree.system.readLink(source);
      return { path, type: "link", target, options: { ...dirOptions, mode: undefined } };
    }
    const file = openFile(scope, source);
    const content = TEMPLATE.test(source) ? toSource(renderFile(scope, file, options.vars)) : file.content;
    const old = scope.engine.system.stat(path);
    const bits = old?.type === "file" ? old.mode : options.secret ? 0o600 : 0o644;
    const safe = bits & 0o004 && scope.tree.keyring.appearsIn(content) ? bits & 0o700 : bits;
    // Whoever may read it may run it.
    const mode = options.mode ?? (stat.mode & 0o100 ? formatMode(safe | (safe & 0o444) >> 2) : undefined);
    return { path, type: "file", content, options: { ...options, mode, replaceLink: true } };
  });
  let changed = false;
  for (const request of [{ path: top, type: "dir" as const, options: dirOptions }, ...requests]) {
    changed = (await ensurePath(scope, { ...request, mirror: top }, origin)).changed || changed;
  }
  for (const path of purge ? strangersIn(scope, top, requests) : []) {
    // An order, since the next sync will not find the file, and must not bring it back.
    await ensurePath(scope, { path, type: "absent", options: { reload, restart } }, {
      ...origin,
      imperative: true,
      weak: true,
    });
    changed = true;
  }
  return { changed };
}

/** By their names on the host. A directory that overrides share/NAME adds to it, file by file. */
function membersOf(scope: Scope, name: string): Map<string, { source: string; stat: Stat }> {
  const { system } = scope.tree;
  const members = new Map<string, { source: string; stat: Stat }>();
  for (const dir of findShare(scope, name).reverse()) {
    if (!isDir(system, dir)) throw new Failure(`${system.locate(dir)} is not a directory`, "Use file.copy.");
    for (const [inner, stat] of walk(system, dir)) {
      const target = stat.type === "file" ? inner.replace(TEMPLATE, "") : inner;
      if (members.get(target)?.source === `${dir}/${target}`) {
        throw new Failure(`${system.locate(dir)} has both ${target} and ${inner}`, "Remove one.");
      }
      if (stat.type !== "dir" && members.get(target)?.stat.type === "dir") {
        for (const it of members.keys()) if (isWithin(it, target)) members.delete(it);
      }
      members.set(target, { source: `${dir}/${inner}`, stat });
    }
  }
  return members;
}

function refuseIfVital({ tree, engine: { state, system } }: Scope, dir: string): void {
  const own = [state.dir, system.resolve(tree.dir)].some((it) => isWithin(it, dir));
  if (!own && parentDirs(dir).length > (dir.startsWith("/usr/") ? 1 : 0)) return;
  throw new Failure(`${dir} holds too much for tend to purge it`, "Name a directory inside it.");
}

/** What no playbook declares, innermost first. */
function strangersIn(scope: Scope, dir: string, mirrored: PathRequest[]): string[] {
  const { system, ledger } = scope.engine;
  // What has left share/ would be pruned, and the stranger that it once replaced would be back.
  const isDeclared = ({ claims, original }: Entry): boolean =>
    claims.some(({ weak, playbook, want }) =>
      !weak &&
      !(playbook === scope.playbook && want.mirror === dir && (original as PathState).type !== "absent")
    );
  const declared = ledger.entries().filter((entry) => isWithin(entry.id, dir) && isDeclared(entry));
  const kept = new Set([
    ...mirrored.map(({ path }) => path),
    ...declared.map(({ kind, id }) => kind === "line" ? filePathInId(id) : id),
  ]);
  const releases = declared.filter(({ kind }) => kind === "release");
  const edited = ledger.entries().filter(({ kind }) => kind === "edited").map(({ id }) => id);
  const strangers = [];
  for (const [name, { type }] of walk(system, dir)) {
    const path = `${dir}/${name}`;
    // A pipe or a socket cannot be saved, and a symlink may be how a playbook names the file that it edits.
    if (
      type === "special" || (type === "link" && edited.includes(system.resolve(path))) ||
      releases.some(({ id }) => isWithin(path, id))
    ) kept.add(path);
    if (!kept.has(path) && strangers.push(path) > MAX_STRANGERS) {
      throw new Failure(
        `${dir} has over ${MAX_STRANGERS} paths to purge`,
        "Check the path, or clear it by hand.",
      );
    }
  }
  const parents = new Set([...kept].flatMap(parentDirs));
  return strangers.filter((path) => !parents.has(path)).reverse();
}
