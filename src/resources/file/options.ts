// What the options that several operations on files share come to.

import type { DirOptions, FileOptions, NotifyOptions } from "../../api.ts";
import { checkArgv, checkMode, checkText } from "../../engine/schema.ts";
import { mustBePending, type Scope, skipped } from "../../engine/scope.ts";
import { Failure } from "../../errors.ts";
import { accountId } from "../../platform/accounts.ts";
import type { Notify } from "../../state/records.ts";
import { serviceNames } from "../service/mod.ts";
import type { PathInput, PathWant } from "./path_resource.ts";
import { validate } from "./validator.ts";

/** Tells what a change has left unchecked or unprotected. */
export function reportCaveats(scope: Scope, path: string, { validate, secret, mode }: FileOptions): void {
  const { system } = scope.engine;
  // A preview has no staged file to show to a validator.
  if (validate && system.preview) scope.report("skipped", `validate ${path}`);
  if (secret && !mode && (system.stat(path)?.mode ?? 0) & 0o004) {
    scope.report("warning", `${path} is secret, but keeps a mode that lets everyone read it; give it a mode`);
  }
}

export async function resolveAttributes(
  scope: Scope,
  { mode, owner, group }: DirOptions,
): Promise<Pick<PathWant, "mode" | "uid" | "gid">> {
  return {
    mode: mode === undefined ? undefined : checkMode(mode),
    uid: await ownerId(scope, "passwd", owner),
    gid: await ownerId(scope, "group", group),
  };
}

export function resolveNotify(scope: Scope, { reload, restart }: NotifyOptions): Notify {
  return { reload: serviceNames(scope, reload), restart: serviceNames(scope, restart) };
}

async function ownerId(
  scope: Scope,
  database: "passwd" | "group",
  name?: string | number,
): Promise<number | undefined> {
  if (name === undefined) return undefined;
  const { system } = scope.engine;
  const option = database === "passwd" ? "owner" : "group";
  const text = checkText(`the ${option}`, typeof name === "number" ? String(name) : name);
  const id = system.live || system.privileged ? await accountId(system, database, text) : undefined;
  if (id === undefined && system.live) {
    mustBePending(scope, `${database === "passwd" ? "user" : "group"} "${name}"`);
  }
  if (id === undefined) scope.report("skipped", `${option} ${name}`);
  return id;
}

export function validator(scope: Scope, path: string, argv?: readonly string[]): PathInput["validate"] {
  if (argv === undefined) return undefined;
  if (!checkArgv("validate", argv).some((word) => word.includes("%s"))) {
    throw new Failure(
      `validate has no %s, so it would not see the new ${path}`,
      "Put %s where the file's path goes.",
    );
  }
  return async (staged) => {
    if (!skipped(scope, `validate ${path}`)) await validate(scope.engine.system, argv, { path, staged });
  };
}
