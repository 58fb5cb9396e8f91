import { Failure } from "../errors.ts";
import { readLastPull, recordPull } from "../state/last_pull.ts";
import { sleep } from "../system/process/exec.ts";
import { type Clone, readUpstream } from "./clone.ts";
import { isAmong, ownNames } from "./host_files.ts";
import { pull } from "./pull.ts";
import { requireSigned } from "./signers.ts";

/** Other hosts may be pushing too. */
const PATIENCE_MS = 60_000;

interface Request {
  playbooks: string[];
  message: string;
  /** Throws if the host's files are not fit to be sent. */
  check(): void;
}

/**
 * Commits this host's own files, and those of its playbooks that the repository lacks, and pushes that. If it fails,
 * they are local changes as before. Resolves to the files, or to undefined if there was nothing to push.
 */
export async function push(
  clone: Clone,
  request: Request,
): Promise<string[] | undefined> {
  const { git, state } = clone;
  await pull(clone);
  request.check();
  const deadline = Date.now() + PATIENCE_MS;
  for (let tries = 1;; tries++) {
    const { remote, branch } = await readUpstream(clone);
    const [tip, head] = [readLastPull(state)?.commit, await git.commitOf("HEAD")];
    try {
      const files = await commit(clone, { ...request, tip });
      const made = await git.commitOf("HEAD");
      if (!made || made === tip) return undefined;
      await requireSigned(
        clone,
        made,
        "Every host would refuse it. Commit these changes where you can sign them.",
      );
      await git.run(["push", "--quiet", "--", remote, `HEAD:refs/heads/${branch}`]);
      await recordPull(state, { commit: made, pushed: made, branch });
      return files;
    } catch (error) {
      await git.run(head ? ["reset", "--quiet", head] : ["update-ref", "-d", "HEAD"]);
      await sleep(100 + Math.random() * Math.min(200 << tries, 5000));
      if (Date.now() > deadline || !await pull(clone).catch(() => undefined)) throw error;
    }
  }
}

async function commit(
  clone: Clone,
  { playbooks, message, tip }: Request & { tip?: string },
): Promise<string[]> {
  const { git, host } = clone;
  const names = ownNames(clone);
  for (const dir of playbooks.map((name) => `playbooks.d/${name}`)) {
    if (await git.ask("cat-file", "-e", `${tip ?? "HEAD"}:${dir}`) === undefined) names.push(dir);
  }
  const committed = tip ? await git.paths("diff-tree", "-r", "--name-only", "--no-renames", tip, "HEAD") : [];
  const stranger = committed.find((it) => !isAmong(it, names));
  if (stranger) {
    throw new Failure(
      `a local commit changes ${stranger}, which is not this host's own`,
      `If that is for every host, run: git -C ${git.dir} push`,
    );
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
