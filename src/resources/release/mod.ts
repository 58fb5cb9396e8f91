import { dirname } from "@std/path/posix";
import { operation, type Operations } from "../../engine/operation.ts";
import { absolutePath, count, flag, matching, options, text } from "../../engine/schema.ts";
import { type Call, ensure } from "../../engine/scope.ts";
import {
  ensureParents,
  ensurePath,
  resolveManagedPath,
  selectPath,
  selectTree,
} from "../file/declare_path.ts";
import { DIR_OPTIONS, resolveAttributes } from "../file/options.ts";
import { fillRelease } from "./fill.ts";
import { releaseResource } from "./resource.ts";

const releaseOptions = options({ keep: count(1), strip: count(), outsideLinks: flag, ...DIR_OPTIONS }, {
  id: matching(
    /^(?!undefined$)\w[\w.+~-]{0,99}$/,
    'Give a string of letters, digits, _, - and dots, such as "1.4.2".',
    "a release's id",
  ),
  // The path is checked only when it is read, since going back to a kept release does not need it.
  from: text("from"),
});

export const resources = [releaseResource];

export const calls: Operations<"release"> = {
  release: operation({
    params: { dir: absolutePath, options: releaseOptions },
    changesHost: true,
    declares(call, { dir }) {
      const inReleases = selectTree(call, { path: `${dir}/releases` });
      const isLink = selectPath(call, { path: `${dir}/current` });
      return (entry) => inReleases(entry) || isLink(entry);
    },
    async run(call, { dir, options }) {
      const { id, keep = 5, reload, restart } = options;
      const releases = resolveManagedPath(call, { path: `${dir}/releases`, type: "dir", options: {} });
      const [path, link, target] = [`${releases}/${id}`, `${dir}/current`, `releases/${id}`];
      const attributes = await resolveAttributes(call, options);
      const older = olderReleases(call, path, link).slice(0, keep - 1);
      await ensureParents(call, path);
      await ensure(call, releaseResource, older.map((id) => ({ id, want: { present: true } })));
      const input = (staged: string) => fillRelease(call, { ...options, ...attributes, path, staged });
      const want = { present: true, inUse: true } as const;
      const made = await ensure(call, releaseResource, { id: path, want, input });
      const linkOptions = { reload, restart };
      const linked = await ensurePath(call, { path: link, type: "link", target, options: linkOptions });
      return { changed: linked.changed || made, path };
    },
  }),
};

/** Lists the other releases, the one in use first and then the newest. Those not declared again are pruned. */
function olderReleases({ engine: { system, ledger }, playbook }: Call, path: string, link: string): string[] {
  const inUse = system.resolve(link);
  return ledger.claimedBy(playbook).filter(({ kind }) => kind === releaseResource.kind).map(({ id }) => id)
    .filter((id) => dirname(id) === dirname(path) && id !== path && system.stat(id)).reverse()
    .sort((a, b) => Number(b === inUse) - Number(a === inUse));
}
