import { Failure } from "../errors.ts";
import { readLastPull, recordPull } from "../state/last_pull.ts";
import { sleep } from "../system/process/exec.ts";
import { type Clone, readUpstream } from "./clone.ts";
import { hostFileNames, isWithinAny } from "./host_files.ts";
import { requireIdle } from "./live_git.ts";
import { pull } from "./pull.ts";
import { requireSigned } from "./signers.ts";

/** A failed push is retried for this long, since other hosts may be pushing too. */
const RETRY_MS = 60_000;

interface PushRequest {
  playbooks: string[];
  message: string;
  /** Throws if the host's files are not fit to be sent. */
  check(): void;
}

/**
 * Commits and pushes this host's files, with any of its playbooks that the repository lacks. After a failure
 * they are uncommitted changes again. Resolves to the files, or to undefined if there was nothing to push.
 */
export async function push(clone: Clone, request: PushRequest): Promise<string[] | undefined> {
  const { git, state } = clone;
  await pull(clone);
  request.check();
  const deadline = Date.now() + RETRY_MS;
  for (let tries = 1;; tries++) {
    await requireIdle(clone);
    const { remote, branch } = await readUpstream(clone);
    const [tip, head] = [readLastPull(state)?.commit, await git.resolveCommit("HEAD")];
    try {
      const files = await commitHostFiles(clone, request, tip);
      const newHead = await git.resolveCommit("HEAD");
      if (!newHead || newHead === tip) return undefined;
      const remedy = "Every host would refuse it. Commit these changes where you can sign them.";
      await requireSigned(clone, newHead, remedy);
      await git.run(["push", "--quiet", "--", remote, `HEAD:refs/heads/${branch}`]);
      await recordPull(state, { commit: newHead, pushed: newHead, branch });
      return files;
    } catch (error) {
      await git.run(head ? ["reset", "--quiet", head] : ["update-ref", "-d", "HEAD"]);
      await sleep(100 + Math.random() * Math.min(200 << tries, 5000));
      if (Date.now() > deadline || !await pull(clone).catch(() => undefined)) throw error;
    }
  }
}

async function commitHostFiles(clone: Clone, request: PushRequest, tip?: string): Promise<string[]> {
  const { playbooks, message } = request;
  const { git, host } = clone;
  const names = hostFileNames(clone);
  for (const dir of playbooks.map((name) => `playbooks.d/${name}`)) {
    if (await git.query("cat-file", "-e", `${tip ?? "HEAD"}:${dir}`) === undefined) names.push(dir);
  }
  const committed = tip ? await git.changedPaths(tip, "HEAD") : [];
  const foreignFile = committed.find((it) => !isWithinAny(it, names));
  if (foreignFile) {
    const remedy = `If that is for every host, run: git -C ${git.dir} push`;
    throw new Failure(`a local commit changes ${foreignFile}, which is not this host's own`, remedy);
  }
  const status = ["--porcelain", "--untracked-files=all", "--no-renames"];
  const files = (await git.paths("status", ...status, "--", ...names)).map((line) => line.slice(3));
  if (files.length === 0) return files;
  const fromStdin = ["--pathspec-from-file=-", "--pathspec-file-nul"];
  const input = files.join("\0");
  const defaultAuthor = ["-c", `user.name=tend on ${host}`, "-c", `user.email=root@${host}`];
  const author = await git.query("config", "user.email") ? [] : defaultAuthor;
  await git.run(["add", ...fromStdin], { input });
  await git.run([...author, "commit", "--quiet", `--message=${message}`, "--only", ...fromStdin], { input });
  return files;
}
