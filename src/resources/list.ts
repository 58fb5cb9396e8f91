import type { Resource } from "../engine/resource.ts";
import { Failure } from "../errors.ts";
import { fieldResource, membershipResource } from "./account/resources.ts";
import { commandResource } from "./command/resource.ts";
import { editedResource } from "./file/edit/edited_file_resource.ts";
import { partResource } from "./file/edit/part_resource.ts";
import { keyedLineResource } from "./file/keyed_line_resource.ts";
import { pathResource } from "./file/path_resource.ts";
import { packageResource } from "./package/resource.ts";
import { releaseResource } from "./release/resource.ts";
import { enabledResource, runningResource } from "./service/resources.ts";

export const RESOURCES: readonly Resource[] = [
  pathResource,
  packageResource,
  enabledResource,
  runningResource,
  fieldResource,
  membershipResource,
  keyedLineResource,
  partResource,
  editedResource,
  commandResource,
  releaseResource,
];

export function resourceOf(kind: string): Resource {
  const resource = RESOURCES.find((it) => it.kind === kind);
  if (resource) return resource;
  throw new Failure(`the ledger holds a "${kind}", which this version does not know`, "Upgrade tend.");
}
