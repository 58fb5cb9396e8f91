// An admin may be using git in the tree. A lock file does not show that: it names no process, and a plain
// `git commit` holds none while it waits for the editor.

import { basename, resolve } from "@std/path/posix";
import { Failure } from "../errors.ts";
import { readText } from "../system/fs/files.ts";
import { isWithin } from "../system/fs/paths.ts";
import { sleep } from "../system/process/exec.ts";
import { listOpenPaths, listProcesses, readVariable } from "../system/process/process_list.ts";
import { realSystem } from "../system/real.ts";
import type { Clone } from "./clone.ts";

/** These commands rely on HEAD, the index or the work tree. An alias runs its command as a child. */
const WRITERS = new Set(
  ("add am apply bisect checkout cherry-pick citool clean commit filter-branch merge mergetool mv pull " +
    "read-tree rebase reset restore revert rm stash submodule switch update-index update-ref").split(" "),
);
/** These can run for days, in a pager or as a daemon. If one of them has a lock, it has the file open too. */
const READERS =
  /^(log|show|diff|blame|grep|shortlog|help|status|cat-file|daemon|upload-pack|[a-z-]+--daemon)$/;
const OPTIONS_WITH_VALUE = ["-c", "-C", "--git-dir", "--work-tree", "--namespace", "--config-env"];

/** A git that does not wait for a person gets this long to end. */
const PATIENCE_MS = 2000;
/** A rebase that has been stopped for longer is taken to be forgotten. */
const REBASE_MINUTES = 60;

/** No repair may follow this error. */
export class TreeInUse extends Failure {}

/** Throws if moving HEAD would disturb someone. With `locks`, it throws if any of those may have an owner. */
export async function requireIdle(clone: Clone, locks?: string[]): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  for (let user; (user = await findUser(clone, locks)); await sleep(200)) {
    if (Date.now() < deadline) continue;
    const remedy = "Finish or end that. The next sync then pulls.";
    throw new TreeInUse(`${user} is at work in ${clone.git.dir}`, remedy);
  }
  if (!isRebaseAtPrompt(clone)) return;
  const remedy = `Finish it, or run: git -C ${clone.git.dir} rebase --abort`;
  throw new TreeInUse(`a rebase is under way in ${clone.git.dir}`, remedy);
}

async function findUser({ git, system, dir }: Clone, locks?: string[]): Promise<string | undefined> {
  // Any user could otherwise stop the pulls, with a program that is called git.
  const owners = [0, system.stat(`${dir}/.git`)?.uid];
  const lockPaths = locks?.map((it) => system.locate(it));
  for (const { pid, uid, argv } of await listProcesses()) {
    const command = findGitCommand(argv);
    const counts = command !== undefined && (locks ? !READERS.test(command) : WRITERS.has(command));
    if (!owners.includes(uid) || !(counts || locks)) continue;
    const paths = await listOpenPaths(pid);
    const isUser = paths.some((it) => lockPaths?.includes(it)) ||
      (counts && [...paths, ...namedGitDir(pid, argv, paths[0])].some((it) => isWithin(it, git.dir)));
    if (isUser) return `${command ? `git ${command}` : basename(argv[0] || "?")} (process ${pid})`;
  }
}

/** Gives undefined for any other program. */
function findGitCommand([program = "", ...words]: string[]): string | undefined {
  const name = /(?:^|\/)git(?:-([a-z-]+))?$/.exec(program);
  if (!name) return undefined;
  return name[1] ??
    words.find((it, at) => !it.startsWith("-") && !OPTIONS_WITH_VALUE.includes(words[at - 1]!));
}

/** git moves to the top of the work tree, unless it is told where the repository is. */
function namedGitDir(pid: number, argv: string[], cwd = "/"): string[] {
  const named = /\0--git-dir[=\0]([^\0]+)/.exec(argv.join("\0"))?.[1] ?? readVariable(pid, "GIT_DIR");
  try {
    return named ? [realSystem.resolve(resolve(cwd, named))] : [];
  } catch {
    return [];
  }
}

/** A rebase that has stopped at `edit` or `break` has no process. One that a conflict has stopped needs the pull. */
function isRebaseAtPrompt({ system, dir }: Clone): boolean {
  const done = `${dir}/.git/rebase-merge/done`;
  const age = Date.now() - (system.stat(done)?.mtime ?? 0);
  return Math.abs(age) < REBASE_MINUTES * 60_000 &&
    /^(e|edit|b|break)\b/.test(readText(system, done)?.trim().split("\n").at(-1) ?? "");
}
