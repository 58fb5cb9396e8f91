// Several operations on files share these options.

import type { DirOptions, FileOptions, NotifyOptions } from "../../api.ts";
import { argv, type EveryOption, flag, matching, text } from "../../engine/schema.ts";
import { type Call, failUnlessPlanned, type Scope } from "../../engine/scope.ts";
import { Failure } from "../../errors.ts";
import { accountId } from "../../platform/accounts.ts";
import { configuredServiceName, serviceName } from "../service/names.ts";
import type { PathInput, PathWant } from "./path_resource.ts";
import { validate } from "./validator.ts";

const serviceList = (names: unknown): readonly string[] => [names].flat().map((it) => serviceName(it));

export const NOTIFY_OPTIONS = { reload: serviceList, restart: serviceList };
export const OWNER_OPTIONS = { owner: nameOrNumber, group: nameOrNumber };
export const DIR_OPTIONS = { ...NOTIFY_OPTIONS, ...OWNER_OPTIONS, mode: fileMode };
/** Any true value makes a file secret, even the text "no", which errs on the safe side. */
export const EDIT_OPTIONS = { ...DIR_OPTIONS, validate: argv(), secret: Boolean, inPlace: flag };
export const FILE_OPTIONS = { ...EDIT_OPTIONS, replaceLink: flag } satisfies EveryOption<FileOptions>;

function nameOrNumber(value: unknown, option?: string): string {
  return text(`the ${option}`)(typeof value === "number" ? String(value) : value);
}

/** Returns four octal digits. A number is refused, since 644 and 0o644 both look right. */
export function fileMode(value: unknown): string {
  const mode = matching(/^0?[0-7]{3,4}$/, 'Give octal digits in a string, such as "0644".', "a mode")(value);
  return mode.slice(-4).padStart(4, "0");
}

type Attributes = Pick<PathWant, "mode" | "uid" | "gid">;

export async function resolveAttributes(scope: Scope, options: DirOptions): Promise<Attributes> {
  const [uid, gid] = [await resolveId(scope, options, "owner"), await resolveId(scope, options, "group")];
  return { mode: options.mode, uid, gid };
}

async function resolveId(
  scope: Scope,
  options: DirOptions,
  option: "owner" | "group",
): Promise<number | undefined> {
  const name = options[option];
  if (name === undefined) return undefined;
  const { system } = scope.engine;
  const [database, noun] = option === "owner" ? ["passwd", "user"] as const : ["group", "group"] as const;
  const id = system.live || system.privileged ? await accountId(system, database, String(name)) : undefined;
  if (id === undefined && system.live) failUnlessPlanned(scope, `${noun} "${name}"`);
  if (id === undefined) scope.report("skipped", `${option} ${name}`);
  return id;
}

/** Gives the same call, with the services that its declarations notify. */
export function withNotify(call: Call, options: NotifyOptions): Call {
  const [reload, restart] = [options.reload, options.restart].map((names = []) =>
    [names].flat().map((name) => configuredServiceName(call.config, name))
  );
  return { ...call, origin: { ...call.origin, reload, restart } };
}

export function validator(scope: Scope, path: string, argv?: readonly string[]): PathInput["validate"] {
  if (argv === undefined) return undefined;
  if (!argv.some((word) => word.includes("%s"))) {
    const remedy = "Put %s where the file's path goes.";
    throw new Failure(`validate has no %s, so it would not see the new ${path}`, remedy);
  }
  const { system } = scope.engine;
  if (system.live) return (staged) => validate(system, argv, { path, staged });
  return () => Promise.resolve(scope.report("skipped", `validate ${path}`));
}

/** Reports what a change has left unchecked or unprotected. */
export function reportCaveats(scope: Scope, path: string, { validate, secret, mode }: FileOptions): void {
  const { system } = scope.engine;
  // A dry run has no staged file to show to a validator.
  if (validate && system.preview) scope.report("skipped", `validate ${path}`);
  if (secret && !mode && (system.stat(path)?.mode ?? 0) & 0o004) {
    scope.report("warning", `${path} is secret, but keeps a mode that lets everyone read it; give it a mode`);
  }
}
