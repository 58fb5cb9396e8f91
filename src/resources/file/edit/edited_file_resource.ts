import type { Outcome, Resource } from "../../../engine/resource.ts";
import { Failure } from "../../../errors.ts";
import { discardStaged } from "../../../system/fs/files.ts";
import { toSource } from "../../../system/fs/source.ts";
import type { System } from "../../../system/system.ts";
import { attributesFor, observeMetadata, pathResource, type PathState } from "../path_resource.ts";

export type EditedWant = { exists?: true; mode?: string; uid?: number; gid?: number };

type EditedState = PathState & { empty?: true };

/**
 * A file of which playbooks own only parts: that it exists, and its mode and owner. Like a directory, one that
 * tend made goes with the last of them, if it is empty. The input is the mode of a new one.
 */
export const editedResource: Resource<EditedWant, EditedState, string> = {
  kind: "edited",

  observe(path, { system }) {
    const shape = observeMetadata(system, path);
    return { ...shape, empty: shape.type === "file" && system.open(path)?.size === 0 || undefined };
  },

  compare(path, current, want) {
    if (current.type === "absent") return !want.exists;
    if (current.type !== "file") throw new Failure(`${path} is not a plain file, so tend does not edit it`);
    return (["mode", "uid", "gid"] as const).every((field) =>
      (want[field] ?? current[field]) === current[field]
    );
  },

  async apply(changes, { system }) {
    for (const { id, want, current, written, input: fresh } of changes) {
      await put(system, id, attributesFor(want, current.type === "file" ? current : written, fresh));
    }
  },

  async revert(changes, { system }) {
    const outcomes = new Map<string, Outcome>();
    for (const { id, current, former } of changes) {
      if (former.type !== "file") {
        if (current.empty) system.remove(id);
        else outcomes.set(id, { note: "it is not empty" });
      } else if (current.type === "file" || (current.type === "absent" && former.empty)) {
        await put(system, id, former);
      }
    }
    return outcomes;
  },

  show: pathResource.show,
  describe: pathResource.describe,
  essenceOf: pathResource.essenceOf,
  waitsFor: ({ id, former }, other) => former.type === "absent" && other.startsWith(`${id} `),
  tidy: (path, { system }) => discardStaged(system, path),
};

async function put(system: System, path: string, { mode = "0644", uid, gid }: EditedWant): Promise<void> {
  const attributes = { mode: parseInt(mode, 8), uid, gid };
  if (system.stat(path)) system.setAttributes(path, attributes);
  else await system.write(path, toSource(""), attributes);
}
