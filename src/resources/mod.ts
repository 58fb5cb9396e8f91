import type { Resource } from "../engine/resource.ts";
import * as features from "./list.ts";

export const FEATURES = Object.values(features);
export const RESOURCES = FEATURES.flatMap(({ resources }): Resource[] => resources);
