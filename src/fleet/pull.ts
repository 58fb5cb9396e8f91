import { type Pull, pullOf, recordPull } from "../engine/status.ts";
import { Failure, messageOf } from "../errors.ts";
import { walk } from "../system/files.ts";
import { stopIfInterrupted } from "../system/interrupt.ts";
import { sleep } from "../system/process.ts";
import { checkOut } from "./checkout.ts";
import { type Clone, follow, type Upstream, upstreamOf } from "./clone.ts";
import { requireSigned } from "./signers.ts";

/** What has been fetched, but not yet accepted. */
const INCOMING = "refs/tend/incoming";
const FETCH_SECONDS = 300;
const REPOSITORY = ["HEAD", "index", "packed-refs", "refs", "logs", "shallow", "objects"];

/**
 * Brings the tree to the tip of its branch, or of the one that is named. Offline, it only finishes a pull that was
 * cut short. Resolves to a line about the commit, if that is a new one.
 */
export async function pull(
  clone: Clone,
  { branch, offline }: { branch?: string; offline?: boolean } = {},
): Promise<string | undefined> {
  const { git, state } = clone;
  const before = pullOf(state);
  if (offline && !before?.next) return undefined;
  const at = new Date().toISOString();
  try {
    const upstream = { ...await upstreamOf(clone), ...branch && { branch } };
    const repairs = [unlock, rebuild];
    const attempt = (): Promise<void> =>
      (offline ? finish : update)(clone, upstream).catch(async (error) => {
        stopIfInterrupted();
        while (repairs.length > 0) if (await repairs.shift()!(clone, upstream)) return attempt();
        throw error;
      });
    await attempt();
    if (!offline) await recordPull(state, { at, lastSuccess: at, error: undefined });
  } catch (error) {
    await recordPull(state, { at, error: messageOf(error) });
    const { commit } = pullOf(state) ?? {};
    const stays = commit && commit === before?.commit ? `, so the tree stays at ${commit.slice(0, 12)}` : "";
    throw new Failure(`cannot pull${stays}: ${messageOf(error)}`);
  }
  const { commit } = pullOf(state) ?? {};
  return commit && commit !== before?.commit
    ? await git.run(["log", "-1", "--no-show-signature", "--abbrev=12", "--format=%h: %s", commit])
    : undefined;
}

async function update(clone: Clone, upstream: Upstream): Promise<void> {
  const { git, state } = clone;
  const { remote, branch } = upstream;
  // If that cannot be done, the commit that mends it must still get through.
  await finish(clone, upstream).catch(() => {});
  const options = ["--quiet", "--no-tags", "--no-recurse-submodules", "--refmap="];
  try {
    await git.run(["fetch", ...options, "--", remote, `+refs/heads/${branch}:${INCOMING}`], {
      timeout: FETCH_SECONDS,
    });
  } catch (error) {
    // A new repository has no branch until the first push.
    if (!pullOf(state)?.commit && await git.ask("ls-remote", "--heads", "--", remote) === "") return;
    throw error;
  }
  const [target = "", head] = [await git.run(["rev-parse", INCOMING]), await git.commitOf("HEAD")];
  const last = pullOf(state);
  if (head && last?.commit === target && last.branch === branch && !last.next) return;
  await requireSigned(clone, target, "Push one that is.");
  // Commits that were made here before tend's first pull stay until the remote moves on.
  const ahead = head && !last?.commit && !last?.next && head !== target && await git.isAncestor(target, head);
  await recordPull(state, ahead ? { commit: target, branch } : { next: { commit: target, branch } });
  await finish(clone, upstream);
}

async function finish(clone: Clone, { remote }: Upstream): Promise<void> {
  const { git, state, report } = clone;
  const { commit: last, next }: Partial<Pull> = pullOf(state) ?? {};
  if (!next) return;
  const { commit: target, branch } = next;
  const head = await git.commitOf("HEAD");
  for (const tip of new Set([head, await git.commitOf(`refs/heads/${branch}`)])) {
    if (!tip || tip === last || await git.run(["rev-list", "-1", tip, "--not", target, "--remotes"]) === "") {
      continue;
    }
    await git.run(["branch", "--force", `tend-aside-${tip.slice(0, 12)}`, tip]);
    report({
      type: "kept",
      message: `local commits in the branch tend-aside-${tip.slice(0, 12)} of ${git.dir}`,
    });
  }
  const base = !head
    ? last && await git.commitOf(last)
    : head === last
    ? head
    : await git.ask("merge-base", head, target) ?? head;
  await stashSubmodules(clone);
  if (head !== target) await checkOut(clone, { base, target });
  await git.run(["update-ref", `refs/heads/${branch}`, target]);
  await git.run(["symbolic-ref", "HEAD", `refs/heads/${branch}`]);
  await git.run(["update-ref", `refs/remotes/${remote}/${branch}`, target]);
  await git.run(["reset", "--quiet"]); // Which also ends a merge that someone left half done.
  await follow(git, { remote, branch });
  await recordPull(state, { commit: target, branch });
  if (hasSubmodules(clone)) {
    await git.run(["submodule", "--quiet", "sync", "--recursive"]);
    await git.run(["submodule", "--quiet", "update", "--init", "--recursive", "--force"], {
      timeout: FETCH_SECONDS,
    });
  }
  await recordPull(state, { next: undefined });
}

function hasSubmodules({ system, dir }: Clone): boolean {
  return system.stat(`${dir}/.gitmodules`) !== undefined;
}

async function stashSubmodules(clone: Clone): Promise<void> {
  if (!hasSubmodules(clone)) return;
  const stash = "git -c user.name=tend -c user.email=tend@localhost stash --quiet --include-untracked";
  const script =
    `test -z "$(git status --porcelain --ignore-submodules)" || { ${stash} && echo "$displaypath"; }`;
  // A bad commit may have broken .gitmodules, and then the update fails too.
  const { stdout } = await clone.git.attempt(["submodule", "--quiet", "foreach", "--recursive", script]);
  for (const name of stdout.split("\n").filter(Boolean)) {
    clone.report({ type: "kept", message: `local edits in the git stash of ${clone.git.dir}/${name}` });
  }
}

/** Removes the locks of a git that was killed. Resolves to whether there were any. */
async function unlock({ system, dir }: Clone): Promise<boolean> {
  const locks = (): string[] =>
    [...walk(system, `${dir}/.git`)].flatMap(([name]) => name.endsWith(".lock") ? name : []);
  if (locks().length === 0) return false;
  await sleep(1000); // One that is alive is soon done.
  for (const name of locks()) system.removeAll(`${dir}/.git/${name}`);
  return true;
}

/** Starts a damaged repository anew, as after a power loss. Resolves to whether it was one. */
async function rebuild({ git, system, dir, report }: Clone, upstream: Upstream): Promise<boolean> {
  const { ok, stderr } = await git.attempt(["fsck", "--connectivity-only", "--no-dangling"]);
  if (ok || stderr.includes("dubious ownership")) return false;
  const suffix = `.damaged-${Date.now()}`;
  for (const path of REPOSITORY.map((name) => `${dir}/.git/${name}`)) {
    if (system.stat(path)) system.move(path, path + suffix);
  }
  await git.run(["init", "--quiet", "--template="]);
  await git.run(["symbolic-ref", "HEAD", `refs/heads/${upstream.branch}`]);
  report({
    type: "kept",
    message: `a damaged repository as ${git.dir}/.git/*${suffix}, and started it anew`,
  });
  return true;
}
