import { pullOf, recordPull } from "../engine/status.ts";
import { sleep } from "../system/process.ts";
import { ownNames } from "./checkout.ts";
import { type Clone, upstreamOf } from "./clone.ts";
import { pull } from "./pull.ts";
import { requireSigned } from "./signers.ts";

/** Other hosts may be pushing too. */
const TRIES = 5;

/**
 * Commits this host's own files, and those of its playbooks that the repository lacks, and pushes that. If it fails,
 * they are local changes as before. Resolves to the files, or to undefined if there was nothing to push.
 */
export async function push(
  clone: Clone,
  { playbooks, message }: { playbooks: string[]; message: string },
): Promise<string[] | undefined> {
  const { git, state } = clone;
  await pull(clone);
  for (let tries = 1;; tries++) {
    const { remote, branch } = await upstreamOf(clone);
    const [tip, head] = [pullOf(state)?.commit, await git.commitOf("HEAD")];
    try {
      const files = await commit(clone, { playbooks, message });
      const made = await git.commitOf("HEAD");
      if (!made || made === tip) return undefined;
      await requireSigned(
        clone,
        made,
        "Every host would refuse it. Commit these changes where you can sign them.",
      );
      await git.run(["push", "--quiet", "--", remote, `HEAD:refs/heads/${branch}`]);
      await recordPull(state, { commit: made, branch });
      return files;
    } catch (error) {
      await git.run(head ? ["reset", "--quiet", head] : ["update-ref", "-d", "HEAD"]);
      await sleep(Math.random() * 200 * tries);
      if (tries === TRIES || !await pull(clone).catch(() => undefined)) throw error;
    }
  }
}

async function commit(
  { git, host }: Clone,
  { playbooks, message }: { playbooks: string[]; message: string },
): Promise<string[]> {
  const names = ownNames(host);
  for (const dir of playbooks.map((name) => `playbooks.d/${name}`)) {
    if (await git.ask("cat-file", "-e", `HEAD:${dir}`) === undefined) names.push(dir);
  }
  const changes = await git.paths(
    "status",
    "--porcelain",
    "--untracked-files=all",
    "--no-renames",
    "--",
    ...names,
  );
  const files = changes.map((line) => line.slice(3));
  if (files.length === 0) return files;
  const listed = ["--pathspec-from-file=-", "--pathspec-file-nul"];
  const input = files.join("\0");
  const author = await git.ask("config", "user.email")
    ? []
    : ["-c", `user.name=tend on ${host}`, "-c", `user.email=root@${host}`];
  await git.run(["add", ...listed], { input });
  await git.run([...author, "commit", "--quiet", `--message=${message}`, "--only", ...listed], { input });
  return files;
}
