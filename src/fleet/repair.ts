// These repairs are tried after git has failed. Each resolves to whether it found something to fix.

import { errorMessage } from "../errors.ts";
import { walk } from "../system/fs/files.ts";
import { sleep } from "../system/process/exec.ts";
import type { Clone } from "./clone.ts";

const REPOSITORY_FILES = ["HEAD", "index", "packed-refs", "refs", "logs", "shallow", "objects"];

/** Removes the lock files that a killed git has left. */
export async function removeStaleLocks({ system, dir }: Clone, error: unknown): Promise<boolean> {
  const locks = (): string[] =>
    [...walk(system, `${dir}/.git`)].flatMap(([name]) => name.endsWith(".lock") ? name : []);
  if (!errorMessage(error).includes(".lock") || locks().length === 0) return false;
  await sleep(1000); // A git that is still running gets time to finish.
  for (const name of locks()) system.removeAll(`${dir}/.git/${name}`);
  return true;
}

/** Replaces a repository that is damaged, as by a power loss, with an empty one, and keeps the old files. */
export async function rebuildIfDamaged(clone: Clone, branch: string): Promise<boolean> {
  const { git, system, dir, report } = clone;
  const { ok, stderr } = await git.attempt(["fsck", "--connectivity-only", "--no-dangling"]);
  if (ok || stderr.includes("dubious ownership")) return false;
  const suffix = `.damaged-${Date.now()}`;
  for (const path of REPOSITORY_FILES.map((name) => `${dir}/.git/${name}`)) {
    if (system.stat(path)) system.move(path, path + suffix);
  }
  await git.run(["init", "--quiet", "--template="]);
  await git.run(["symbolic-ref", "HEAD", `refs/heads/${branch}`]);
  const message = `a damaged repository as ${git.dir}/.git/*${suffix}, and started it anew`;
  report({ type: "kept", message });
  return true;
}
