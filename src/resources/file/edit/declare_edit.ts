import { basename, dirname, join } from "@std/path/posix";
import type { EditOptions, Result } from "../../../api.ts";
import type { Origin } from "../../../engine/claims.ts";
import { checkPath } from "../../../engine/schema.ts";
import type { Scope } from "../../../engine/scope.ts";
import { registerSecret } from "../../../redaction.ts";
import { entryKey } from "../../../state/records.ts";
import { sha256, toSource } from "../../../system/fs/source.ts";
import { ensureParents, pathKey, realPath } from "../declare_path.ts";
import { reportCaveats, resolveAttributes, resolveNotify, validator } from "../options.ts";
import type { PathState } from "../path_resource.ts";
import { editedResource } from "./edited_file_resource.ts";
import { parsePattern, type PartWant } from "./forms/form.ts";
import { applyEdit, findPart } from "./part.ts";
import {
  filePathInId,
  openDocument,
  partResource,
  type PartState,
  withPathInErrors,
} from "./part_resource.ts";

export interface EditRequest {
  want: PartWant;
  options: EditOptions;
}

export async function ensureEdit(
  scope: Scope,
  request: EditRequest & { path: string },
  given: Origin,
): Promise<Result> {
  const holdsSecret = scope.tree.keyring.appearsIn(toSource(request.want.text ?? ""));
  const options = { ...request.options, secret: request.options.secret || holdsSecret };
  const { system, ledger } = scope.engine;
  const transaction = scope.transaction();
  const entry = join(system.resolve(dirname(checkPath(request.path))), basename(request.path));
  await transaction.reclaim(pathKey(entry));
  await transaction.reclaim(pathKey(system.resolve(entry)));
  const path = realPath(scope, { ...request, type: "file" });
  const origin = { ...given, ...resolveNotify(scope, options) };
  const validate = validator(scope, path, options.validate);
  const secret = options.secret ? true : undefined;
  const want: PartWant = {
    ...request.want,
    secret,
    inPlace: options.inPlace ? true : undefined,
    validate: options.validate && JSON.stringify(options.validate),
  };
  const exists = want.state === "present" || undefined;
  if (secret && !holdsSecret && want.text) registerSecret(want.text);
  const attributes = await resolveAttributes(scope, options);
  const held = ledger.entry(entryKey({ kind: editedResource.kind, id: path }));
  // An earlier edit may have made the file, without knowing what was to come.
  const open = secret && (held?.original as PathState)?.type === "absent" &&
    (system.stat(path)?.mode ?? 0) & 0o004 && !held?.claims.some((it) => it.want.mode);
  const mode = attributes.mode ?? (open ? "0600" : undefined);
  const file = { id: path, want: { exists, ...attributes, mode }, input: secret ? "0600" : "0644" };

  await transaction.displace([ledger.entry(pathKey(path)) ?? []].flat(), path, origin);
  if (exists) await ensureParents(scope, { path }, given);
  let changed = await transaction.ensure(editedResource, [file], origin);
  if (exists && want.section) {
    const header: PartWant = { form: "section", state: "present", section: want.section };
    const id = await idOf(path, header);
    const made =
      (ledger.entry(entryKey({ kind: partResource.kind, id }))?.original as PartState)?.lines.length === 0;
    if (made || findPart(openDocument(system, path).document.lines, header).length === 0) {
      changed = await transaction.ensure(partResource, [{ id, want: header, input: undefined }], origin) ||
        changed;
    }
  }
  const id = await idOf(path, want);
  await displaceOverlaps(scope, { id, want }, origin);
  changed = await transaction.ensure(partResource, [{ id, want, input: validate }], origin) || changed;
  if (changed) reportCaveats(scope, path, options);
  return { changed };
}

/** It holds all that decides which lines are the part's, so that the original stays that of the same lines. */
async function idOf(path: string, want: PartWant): Promise<string> {
  const { form, state, text = "", name, section, match, after, before, which, comment } = want;
  if (form !== "line") {
    const words = [form, section, name, which, state === "present" ? undefined : state].flatMap((it) =>
      it === undefined ? [] : encodeURIComponent(it)
    );
    return `${path} ${words.join(":")}`;
  }
  const literal = match && parsePattern(match).test(text) ? undefined : text.trimEnd();
  const selector = JSON.stringify([literal, match, after, before, which, state, comment]);
  return `${path} line:${(await sha256(toSource(selector))).slice(0, 12)}`;
}

/** Two parts overlap if they have a line in common, now or after this edit, or if they replace the same pattern. */
async function displaceOverlaps(
  scope: Scope,
  { id, want }: { id: string; want: PartWant },
  origin: Origin,
): Promise<void> {
  const { system, ledger } = scope.engine;
  const path = filePathInId(id);
  const { document } = openDocument(system, path);
  const views = [document.lines];
  try {
    views.push(applyEdit(document, want));
  } catch {
    // What is displaced may be the cause. If not, the edit itself tells.
  }
  if (views[1] === views[0] && ledger.entry(entryKey({ kind: partResource.kind, id }))) return;
  const ours = views.map((lines) => new Set(withPathInErrors(path, () => findPart(lines, want))));
  const texts = views.flatMap((lines, nth) => [...ours[nth]!].map((index) => lines[index]!));
  const slot = ({ match, after, before, which }: PartWant): string =>
    JSON.stringify([match, after, before, which]);
  const overlaps = ledger.entries().filter((entry) => {
    if (entry.kind !== partResource.kind || entry.id === id || filePathInId(entry.id) !== path) return false;
    const theirs = entry.claims[0]!.want as PartWant;
    // Most are ruled out without a search of the whole file.
    const anywhere = { ...theirs, after: undefined, before: undefined, section: "" };
    if (want.match && slot(want) === slot(theirs)) return true;
    if (
      ["line", "ini"].includes(theirs.form) &&
      texts.every((line) => withPathInErrors(path, () => findPart([line], anywhere)).length === 0)
    ) return false;
    return views.some((lines, nth) =>
      withPathInErrors(path, () => findPart(lines, theirs)).some((index) => ours[nth]!.has(index))
    );
  });
  await scope.transaction().displace(overlaps, `the same lines of ${path}`, origin);
}
