// Moves the work tree to another commit. It can be cut short and repeated at any point.

import { decodeText } from "../config/text.ts";
import { publicKeyName, SECRETS } from "../playbook/secret_places.ts";
import { discardStaged, makeDirs, removeIfPresent, saveFile } from "../system/files.ts";
import { parentsOf } from "../system/paths.ts";
import { exec } from "../system/process.ts";
import type { Clone } from "./clone.ts";
import { merge } from "./merge.ts";

const SHOWN = 10;

/** The files that `add`, `del` and `var` edit, from the tree's top. */
function mergedNames(host: string): string[] {
  return [`registry.d/${host}`, `hosts.d/${host}`];
}

/** What tend's commands change on a host, and so what outlives a pull and what `push` sends. */
export function ownNames(host: string): string[] {
  return [...mergedNames(host), publicKeyName(host), SECRETS];
}

/**
 * What differs from `base` is a local edit. A new file stays unless it is in the way, and this host's own changes
 * are merged. Any other is set aside, or no commit could mend what it breaks.
 */
export async function checkOut(
  clone: Clone,
  { base, target }: { base?: string; target: string },
): Promise<void> {
  const { git, system, dir, host } = clone;
  await git.run(["read-tree", ...base ? ["--reset", base] : ["--empty"]]);
  const local = new Set(await git.paths("ls-files", "--modified", "--others"));
  const bases = await indexed(clone);
  await git.run(["read-tree", "--reset", target]);
  const incoming = new Set(
    await (base
      ? git.paths("diff-tree", "-r", "--name-only", "--no-renames", base, target)
      : git.paths("ls-files")),
  );
  const differing = new Set(await git.paths("ls-files", "--modified"));
  const parents = new Set([...differing].flatMap(dirsOf));
  const surplus = (await git.paths("ls-files", "--others")).filter((name) =>
    incoming.has(name) || parents.has(name) || dirsOf(name.replace(/\/$/, "")).some((it) => differing.has(it))
  );

  const exists = (name: string): boolean =>
    ["file", "link"].includes(system.stat(`${dir}/${name}`)?.type ?? "");
  const isOwn = (name: string): boolean =>
    ownNames(host).some((it) => name === it || name.startsWith(`${it}/`));
  const targets = await indexed(clone);
  const contents = new Map<string, Uint8Array>();
  const [written, removed, aside] = [[], [], []] as [string[], string[], string[]];
  for (const name of [...differing, ...surplus]) {
    const edited = local.has(name) && exists(name);
    const theirs = targets.get(name);
    // Losing its registry or its values would have the host delete or change what it has.
    const stays = mergedNames(host).includes(name)
      ? edited && !(incoming.has(name) && theirs)
      : isOwn(name) && local.has(name) && !incoming.has(name);
    if (stays) continue;
    const result = edited && theirs ? merged(clone, name, { base: bases.get(name), theirs }) : undefined;
    if (edited && (!result || result.overruled)) aside.push(name);
    if (theirs) contents.set(name, result?.content ?? theirs);
    else (differing.has(name) ? written : removed).push(name);
  }

  await setAside(clone, aside);
  for (const name of removed.filter(exists)) {
    system.remove(`${dir}/${name}`);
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

/** The plain files of `mergedNames` as git's index has them. */
async function indexed({ git, system, dir, host }: Clone): Promise<Map<string, Uint8Array>> {
  const place = ".git/tend-export";
  const files = new Map<string, Uint8Array>();
  for (const name of mergedNames(host)) {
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
  { base = new Uint8Array(), theirs }: { base?: Uint8Array; theirs: Uint8Array },
): { content: Uint8Array; overruled: boolean } | undefined {
  const other = decodeText(theirs, `the pulled ${name}`);
  try {
    const [old, own] = [base, system.read(`${dir}/${name}`)!].map((bytes) => decodeText(bytes, name).lines);
    const { lines, overruled } = merge(old!, own!, other.lines);
    return { content: lines === other.lines ? theirs : other.encode(lines), overruled };
  } catch {
    return undefined;
  }
}

/** Unlike saved copies, these are never trimmed. */
async function setAside({ system, state, dir, report }: Clone, names: string[]): Promise<void> {
  if (names.length === 0) return;
  const place = state.ensureDir(`aside/${new Date().toISOString().replace(/[-:.]/g, "")}`);
  for (const name of names) {
    const [from, to] = [`${dir}/${name}`, `${place}/${name}`];
    const { type, mode } = system.stat(from)!;
    makeDirs(system, parentsOf(to).at(-1)!);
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
  return parentsOf(`/${name}`).map((it) => it.slice(1));
}
