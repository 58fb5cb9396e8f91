// Moves the work tree to another commit. It can be cut short and repeated at any point.

import { compactTimestamp } from "../state/copies.ts";
import { discardStaged, makeDirs, removeIfPresent, saveFile, walk } from "../system/fs/files.ts";
import { parentDirs } from "../system/fs/paths.ts";
import { exec } from "../system/process/exec.ts";
import { decodeText } from "../text/encoding.ts";
import type { Clone } from "./clone.ts";
import { isAmong, mergedNames, ownNames } from "./host_files.ts";
import { merge, type Syntax } from "./merge.ts";

const SHOWN = 10;

/**
 * What differs from `base` is a local edit. A new file stays unless it is in the way, and this host's own changes
 * are merged. Any other is set aside, or no commit could mend what it breaks.
 */
export async function checkOut(
  clone: Clone,
  { base, target }: { base?: string; target: string },
): Promise<void> {
  const { git, system, dir } = clone;
  const [syntaxes, own] = [mergedNames(clone), ownNames(clone)];
  // Flags such as assume-unchanged would hide an edit.
  const flagged = (await git.paths("ls-files", "-v")).some((line) => !line.startsWith("H"));
  if (flagged || !base) await git.run(["read-tree", "--empty"]);
  if (base) await git.run(["read-tree", "--reset", base]);
  const local = new Set(await localNames(clone));
  const bases = await indexed(clone, syntaxes.keys());
  await git.run(["read-tree", "--reset", target]);
  const targets = await indexed(clone, syntaxes.keys());
  const tracked = new Set(await git.paths("ls-files"));
  const incoming = base
    ? new Set(await git.paths("diff-tree", "-r", "--name-only", "--no-renames", base, target))
    : tracked;
  const differing = new Set(await git.paths("ls-files", "--modified"));
  const parents = new Set([...differing].flatMap(dirsOf));
  /** A directory above it, where the commit has a file or a submodule. */
  const doomed = (name: string): string | undefined => dirsOf(name).find((it) => tracked.has(it));
  const surplus = [...local.union(incoming).difference(tracked)].filter((name) =>
    incoming.has(name) || parents.has(name) || doomed(name)
  );

  const typeOf = (name: string): string => system.stat(`${dir}/${name}`)?.type ?? "";
  const exists = (name: string): boolean =>
    dirsOf(name).every((it) => typeOf(it) === "dir") && ["file", "link"].includes(typeOf(name));
  const contents = new Map<string, Uint8Array>();
  const [written, removed, aside] = [[], [], []] as [string[], string[], string[]];
  for (const name of [...differing, ...surplus]) {
    const edited = local.has(name) && exists(name);
    const [syntax, theirs] = [syntaxes.get(name), targets.get(name)];
    const result = edited && syntax && theirs
      ? merged(clone, name, { syntax, base: bases.get(name), theirs })
      : undefined;
    // Losing its registry or its values would have the host delete or change what it has.
    const stays = syntax
      ? edited && (!theirs || (!incoming.has(name) && result?.overruled === false))
      : isAmong(name, own) && local.has(name) && !incoming.has(name);
    if (stays && !doomed(name)) continue;
    if (edited && (!result || result.overruled)) aside.push(name);
    if (theirs) contents.set(name, result?.content ?? theirs);
    else (differing.has(name) ? written : removed).push(name);
  }

  await setAside(clone, aside);
  for (const name of removed.filter(exists)) {
    system.removeAll(`${dir}/${doomed(name) ?? name}`);
    for (const parent of dirsOf(name).reverse().map((it) => `${dir}/${it}`)) {
      if (system.list(parent).length === 0) removeIfPresent(system, parent);
    }
  }
  await git.run(["checkout-index", "--force", "--index", "-z", "--stdin"], {
    input: written.map((it) => `${it}\0`).join(""),
  });
  // Not by git, which a crash could stop half way through a registry.
  for (const [name, content] of contents) await saveFile(system, `${dir}/${name}`, { content });
  if (!(await exec(["sync", "-f", git.dir])).ok) await exec(["sync"]);
}

/** What differs from git's index. git lists a repository that someone has cloned into the tree as "DIR/". */
async function localNames({ git, system, dir }: Clone): Promise<string[]> {
  return (await git.paths("ls-files", "--modified", "--others")).flatMap((name) =>
    name.endsWith("/")
      ? [...walk(system, `${dir}/${name.slice(0, -1)}`, name)].flatMap(([it, { type }]) =>
        type === "dir" ? [] : it
      )
      : name
  );
}

/** Those of the names that are plain files in git's index. */
async function indexed(
  { git, system, dir }: Clone,
  names: Iterable<string>,
): Promise<Map<string, Uint8Array>> {
  const place = ".git/tend-export";
  const files = new Map<string, Uint8Array>();
  for (const name of names) {
    discardStaged(system, `${dir}/${name}`);
    const found = await git.ask("checkout-index", "--force", `--prefix=${place}/`, "--", name) !== undefined;
    const path = `${dir}/${place}/${name}`;
    if (found && system.stat(path)?.type === "file") files.set(name, system.read(path)!);
  }
  system.removeAll(`${dir}/${place}`);
  return files;
}

/** Undefined if the local file is beyond reading. If theirs is, the pull fails, and nothing is lost. */
function merged(
  { system, dir }: Clone,
  name: string,
  { syntax, base = new Uint8Array(), theirs }: { syntax: Syntax; base?: Uint8Array; theirs: Uint8Array },
): { content: Uint8Array; overruled: boolean } | undefined {
  const other = decodeText(theirs, `the pulled ${name}`);
  try {
    const [old, own] = [base, system.read(`${dir}/${name}`)!].map((bytes) => decodeText(bytes, name).lines);
    const { lines, overruled } = merge(syntax, { base: old!, mine: own!, theirs: other.lines });
    return { content: lines === other.lines ? theirs : other.encode(lines), overruled };
  } catch {
    return undefined;
  }
}

/** Unlike saved copies, these are never trimmed. */
async function setAside({ system, state, dir, report }: Clone, names: string[]): Promise<void> {
  if (names.length === 0) return;
  const place = state.ensureDir(`aside/${compactTimestamp()}`);
  for (const name of names) {
    const [from, to] = [`${dir}/${name}`, `${place}/${name}`];
    const { type, mode } = system.stat(from)!;
    makeDirs(system, parentDirs(to).at(-1)!);
    if (type === "link") system.symlink(to, system.readLink(from), {});
    else await system.write(to, system.open(from)!, { mode });
  }
  const more = names.length > SHOWN ? ` and ${names.length - SHOWN} more` : "";
  report({
    type: "kept",
    message: `local edits in ${system.locate(place)}, out of the pull's way: ${
      names.slice(0, SHOWN).join(", ")
    }${more}`,
  });
}

function dirsOf(name: string): string[] {
  return parentDirs(`/${name}`).map((it) => it.slice(1));
}
