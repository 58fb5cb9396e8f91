import { Failure } from "../errors.ts";
import type { Report } from "../state/events.ts";
import { readLastPull } from "../state/last_pull.ts";
import type { State } from "../state/state.ts";
import { makeDirs, readText } from "../system/fs/files.ts";
import type { System } from "../system/system.ts";
import { Trust } from "../tree/trust.ts";
import { Git } from "./git.ts";

export interface TreeLocation {
  system: System;
  state: State;
  /** The tree's. */
  dir: string;
  host: string;
  report: Report;
}

/** A tree that is a git clone. Nothing here depends on what is in the tree, which a bad commit may have broken. */
export interface Clone extends TreeLocation {
  git: Git;
}

export interface Upstream {
  remote: string;
  branch: string;
  url: string;
}

/** Undefined unless the tree has a remote. That takes no process to find out. */
export function findClone(site: TreeLocation): Clone | undefined {
  const config = `${site.dir}/.git/config`;
  return site.system.stat(config) && /^\s*\[remote "/m.test(readText(site.system, config) ?? "")
    ? open(site)
    : undefined;
}

/** Makes the tree a clone that has fetched nothing yet, or gives it another URL. */
export async function connect(
  site: TreeLocation,
  { url, branch }: { url: string; branch?: string },
): Promise<Clone> {
  makeDirs(site.system, site.dir);
  const existing = findClone(site);
  const clone = existing ?? open(site);
  const { git } = clone;
  if (branch !== undefined && await git.ask("check-ref-format", `refs/heads/${branch}`) === undefined) {
    throw new Failure(`"${branch}" cannot be the name of a branch`);
  }
  const former = existing && await readUpstream(clone);
  const wanted = branch ?? former?.branch ?? readLastPull(site.state)?.branch;
  const heads = await git.run([
    "ls-remote",
    "--symref",
    "--",
    url,
    "HEAD",
    ...wanted ? [`refs/heads/${wanted}`] : [],
  ]);
  if (wanted && heads && !`${heads}\n`.includes(`\trefs/heads/${wanted}\n`)) {
    throw new Failure(`the repository has no branch "${wanted}"`, "Name one with --branch.");
  }
  if (former) await git.run(["remote", "set-url", "--", former.remote, url]);
  else {
    await git.run(["init", "--quiet", "--template="]);
    const name = wanted ?? /^ref: refs\/heads\/(\S+)/.exec(heads)?.[1] ?? "main";
    // The commits of a repository that was there stay reachable.
    if (!await git.commitOf("HEAD")) await git.run(["symbolic-ref", "HEAD", `refs/heads/${name}`]);
    await follow(git, { remote: "origin", branch: name }, await git.run(["symbolic-ref", "--short", "HEAD"]));
    await git.run(["remote", "add", "--", "origin", url]);
  }
  return clone;
}

export async function follow(
  git: Git,
  { remote, branch }: Omit<Upstream, "url">,
  local = branch,
): Promise<void> {
  await git.run(["config", `branch.${local}.remote`, remote]);
  await git.run(["config", `branch.${local}.merge`, `refs/heads/${branch}`]);
}

/** What the branch that is checked out follows. Without that, it is what was last pulled. */
export async function readUpstream(
  { git, system, dir, state }: Omit<Clone, "state"> & { state?: State },
): Promise<Upstream> {
  const pairs = await git.paths("config", "--file", ".git/config", "--list");
  const config = new Map(pairs.map((pair) => pair.split("\n") as [string, string]));
  const local = /^ref: refs\/heads\/(.+)/.exec(readText(system, `${dir}/.git/HEAD`) ?? "")?.[1];
  const remotes = [...config.keys()].flatMap((key) => /^remote\.(.+)\.url$/.exec(key)?.[1] ?? []);
  const remote = [config.get(`branch.${local}.remote`), "origin", remotes[0]].find((it) =>
    it && remotes.includes(it)
  );
  const branch = config.get(`branch.${local}.merge`)?.replace("refs/heads/", "") ??
    (state && readLastPull(state)?.branch) ?? local;
  if (remote && branch) return { remote, branch, url: config.get(`remote.${remote}.url`)! };
  throw new Failure(`cannot tell which branch ${git.dir} follows`, "Name it: tend init URL --branch BRANCH");
}

/** The newest commit of HEAD's history that a remote has, or has had. What comes after it was made here. */
export async function newestPulledCommit(
  { git, state }: Clone,
  ...fetched: string[]
): Promise<string | undefined> {
  const last = readLastPull(state)?.commit;
  const tips = [...fetched, last && await git.commitOf(last), await git.ask("rev-parse", "--remotes")];
  return await git.ask("merge-base", "HEAD", ...tips.flatMap((it) => it ? it.split("\n") : []));
}

/** git runs what its configuration names, so that must be root's alone as well. */
function open(site: TreeLocation): Clone {
  new Trust(site.system).check(`${site.dir}/.git/config`);
  const dir = site.system.resolve(site.dir);
  return { ...site, dir, git: new Git(site.system.locate(dir)) };
}
