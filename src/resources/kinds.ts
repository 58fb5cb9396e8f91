import { Failure } from "../errors.ts";
import { fieldResource, membershipResource } from "./account.ts";
import { commandResource } from "./command.ts";
import { editedResource } from "./edited.ts";
import { keyedLineResource } from "./keyed_line.ts";
import { packageResource } from "./package.ts";
import { partResource } from "./part.ts";
import { pathResource } from "./path.ts";
import { releaseResource } from "./release.ts";
import type { Resource } from "./resource.ts";
import { enabledResource, runningResource } from "./service.ts";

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
