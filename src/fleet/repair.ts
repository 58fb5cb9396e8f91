// What may get a clone going again after an error. Each resolves to whether it has found something to mend.

import { errorMessage } from "../errors.ts";
import { walk } from "../system/fs/files.ts";
import { sleep } from "../system/process/exec.ts";
import type { Clone } from "./clone.ts";

const REPOSITORY = ["HEAD", "index", "packed-refs", "refs", "logs", "shallow", "objects"];

/** Removes the locks of a git that was killed. */
export async function unlock({ system, dir }: Clone, error: unknown): Promise<boolean> {
  const locks = (): string[] =>
    [...walk(system, `${dir}/.git`)].flatMap(([name]) => name.endsWith(".lock") ? name : []);
  if (!errorMessage(error).includes(".lock") || locks().length === 0) return false;
  await sleep(1000); // One that is alive is soon done.
  for (const name of locks()) system.removeAll(`${dir}/.git/${name}`);
  return true;
}

/** Starts a damaged repository anew, as after a power loss. */
export async function rebuild({ git, system, dir, report }: Clone, branch: string): Promise<boolean> {
  const { ok, stderr } = await git.attempt(["fsck", "--connectivity-only", "--no-dangling"]);
  if (ok || stderr.includes("dubious ownership")) return false;
  const suffix = `.damaged-${Date.now()}`;
  for (const path of REPOSITORY.map((name) => `${dir}/.git/${name}`)) {
    if (system.stat(path)) system.move(path, path + suffix);
  }
  await git.run(["init", "--quiet", "--template="]);
  await git.run(["symbolic-ref", "HEAD", `refs/heads/${branch}`]);
  report({
    type: "kept",
    message: `a damaged repository as ${git.dir}/.git/*${suffix}, and started it anew`,
  });
  return true;
}
