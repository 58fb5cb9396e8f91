import type { BlockOptions, EditOptions, Files, IniOptions, LineOptions, Result } from "../api.ts";
import { entryOf, sectionOf } from "../config/ini.ts";
import type { Origin } from "../engine/claims.ts";
import { keyOf } from "../engine/records.ts";
import { Failure } from "../errors.ts";
import { editedResource } from "../resources/edited.ts";
import { fileOf, inFile, openDocument, partResource, type PartState } from "../resources/part.ts";
import { markerOf } from "../resources/part/block.ts";
import { edited, find } from "../resources/part/edit.ts";
import { commented, type PartWant, patternOf } from "../resources/part/form.ts";
import { sha256, sourceOf } from "../system/source.ts";
import { checkChoice, checkOptions, checkPattern, wrong } from "./arguments.ts";
import { attributesOf, ensureParents, notifyOf, pathKey, realPath, tellCaveats, validator } from "./paths.ts";
import type { Scope } from "./scope.ts";

const EDIT = ["reload", "restart", "owner", "group", "mode", "validate", "secret", "state"] as const;
const PLACED = [...EDIT, "after", "before", "comment"] as const;

interface Request {
  want: PartWant;
  options: EditOptions;
}

export function editsOf(scope: Scope): Pick<Files, "line" | "block" | "ini"> {
  const declare = (path: string, request: () => Request): Promise<Result> =>
    scope.queue.add((origin) => ensureEdit(scope, { path, ...request() }, origin));
  return {
    line: (path, line, options) => declare(path, () => lineRequest(line, options)),
    block: (path, id, text, options) => declare(path, () => blockRequest(id, text, options)),
    ini: (path, section, key, value, options) =>
      declare(path, () => iniRequest([section, key, value], options)),
  };
}

function lineRequest(line: string | RegExp, given?: LineOptions): Request {
  const options = checkOptions(given, [...PLACED, "match", "which"]);
  const state = checkChoice("state", options.state, ["present", "absent", "commented"]) ?? "present";
  if (line instanceof RegExp && (state === "present" || options.match)) {
    throw wrong("a line", line, 'Give its text. A pattern alone is for the states "absent" and "commented".');
  }
  const text = line instanceof RegExp ? undefined : checkLine("a line", line);
  if (text?.trim() === "" && !options.match) throw wrong("a line", line, "Give one that is not blank.");
  const match = checkPattern("match", line instanceof RegExp ? line : options.match);
  if (match && patternOf(match).test("any line") && patternOf(match).test("") && !options.after) {
    throw wrong(
      "match",
      patternOf(match),
      "It fits every line, as a pattern made from an empty variable does.",
    );
  }
  const { comment, ...place } = placeOf(options);
  const marker = state === "commented" ? comment : undefined;
  if (marker?.includes("%s")) throw wrong("a line's comment", comment, 'Give what starts one, such as ";".');
  const which = whichOf(options, state);
  return {
    options,
    want: { form: "line", state, text: text || undefined, match, which, ...place, comment: marker },
  };
}

function blockRequest(name: string, content: string, given?: BlockOptions): Request {
  const options = checkOptions(given, PLACED);
  const state = checkChoice("state", options.state, ["present", "absent"]) ?? "present";
  const place = placeOf(options);
  if (typeof name !== "string" || markerOf(commented(`END tend: ${name}`))?.name !== name) {
    throw wrong("a block's id", name, "Give a word of letters, digits, _, - and dots.");
  }
  if (markerOf(commented(`END tend: ${name}`, place.comment))?.name !== name) {
    throw wrong("comment", place.comment, 'Give one such as "#", "REM" or "<!-- %s -->".');
  }
  if (typeof content !== "string") throw wrong("a block's text", content, "Give a string.");
  const lines = content.replace(/^\uFEFF/, "").split(/\r\n?|\n/).map((line) =>
    checkLine("a block's text", line)
  );
  return { options, want: { form: "block", state, name, text: lines.join("\n"), ...place } };
}

function iniRequest(
  [section, name, value]: [string, string, string | number | boolean],
  given?: IniOptions,
): Request {
  const options = checkOptions(given, [...EDIT, "which"]);
  const state = checkChoice("state", options.state, ["present", "absent"]) ?? "present";
  if (sectionOf(`[${checkLine("a section", section)}]`) !== section || section.startsWith("[")) {
    throw wrong("a section", section, 'Give its name without the brackets, or "" for the keys before any.');
  }
  if (!name || entryOf(`${checkLine("a key", name)}=`)?.key !== name || name.startsWith("[")) {
    throw wrong("a key", name, "Give its name, without = or spaces around it.");
  }
  const text = checkLine("a value", ["number", "boolean"].includes(typeof value) ? String(value) : value)
    .trim();
  if (entryOf(`key = ${text}`)?.value !== text) {
    throw new Failure(`part of the value of ${name} would read as a comment`, "Quote it, or use file.line.");
  }
  return { options, want: { form: "ini", state, section, name, text, which: whichOf(options, state) } };
}

/** Errors quote nothing, since it may be a password. */
function checkLine(what: string, text: unknown): string {
  if (typeof text !== "string") throw wrong(what, text, "Give a string.");
  if (/[\r\n]/.test(text)) {
    throw new Failure(`${what} cannot have a line break`, "For several lines, use file.block.");
  }
  if (text.includes("\0") || !text.isWellFormed()) throw new Failure(`${what} is not text`);
  if (markerOf(text)) throw new Failure(`${what} cannot have the marker of a block`);
  return text;
}

function placeOf(
  { after, before, comment }: Omit<BlockOptions, "state">,
): Pick<PartWant, "after" | "before" | "comment"> {
  if (comment !== undefined && !checkLine("comment", comment).trim()) {
    throw wrong("comment", comment, 'Give one such as ";".');
  }
  return {
    after: checkPattern("after", after),
    before: checkPattern("before", before),
    comment: comment?.trim(),
  };
}

function whichOf({ which }: Pick<LineOptions, "which">, state: string): PartWant["which"] {
  return checkChoice(
    `which, with the state "${state}",`,
    which,
    state === "present" ? ["first", "last", "all"] : ["all"],
  );
}

async function ensureEdit(scope: Scope, request: Request & { path: string }, given: Origin): Promise<Result> {
  const { options } = request;
  const { system, ledger } = scope.engine;
  const transaction = scope.transaction();
  const path = realPath(scope, { ...request, type: "file" });
  const origin = { ...given, ...notifyOf(scope, options) };
  const validate = validator(scope, path, options.validate);
  const secret = options.secret ? true : undefined;
  const want: PartWant = {
    ...request.want,
    secret,
    validate: options.validate && JSON.stringify(options.validate),
  };
  const exists = want.state === "present" || undefined;
  const file = {
    id: path,
    want: { exists, ...await attributesOf(scope, options) },
    input: secret ? "0600" : "0644",
  };

  await transaction.displace([ledger.entry(pathKey(path)) ?? []].flat(), path, origin);
  if (exists) await ensureParents(scope, path, given);
  let changed = await transaction.ensure(editedResource, [file], origin);
  if (exists && want.section) {
    const header: PartWant = { form: "section", state: "present", section: want.section };
    const id = await idOf(path, header);
    const made =
      (ledger.entry(keyOf({ kind: partResource.kind, id }))?.original as PartState)?.lines.length === 0;
    if (made || find(openDocument(system, path).document.lines, header).length === 0) {
      changed = await transaction.ensure(partResource, [{ id, want: header, input: undefined }], origin) ||
        changed;
    }
  }
  const id = await idOf(path, want);
  await displaceOverlaps(scope, { id, want }, origin);
  changed = await transaction.ensure(partResource, [{ id, want, input: validate }], origin) || changed;
  if (changed) tellCaveats(scope, path, options);
  return { changed };
}

/** It holds all that decides which lines are the part's, so that the original stays that of the same lines. */
async function idOf(path: string, want: PartWant): Promise<string> {
  const { form, state, text = "", name, section, match, after, before, which, comment } = want;
  const picked = which === "all" ? undefined : which;
  if (form !== "line") {
    const words = [form, section, name, picked].flatMap((it) =>
      it === undefined ? [] : encodeURIComponent(it)
    );
    return `${path} ${words.join(":")}`;
  }
  const literal = match && patternOf(match).test(text) ? undefined : text.trimEnd();
  const selector = JSON.stringify([literal, match, after, before, picked, state === "commented", comment]);
  return `${path} line:${(await sha256(sourceOf(selector))).slice(0, 12)}`;
}

/** Two parts overlap if they have a line in common, now or after this edit, or if they replace the same pattern. */
async function displaceOverlaps(
  scope: Scope,
  { id, want }: { id: string; want: PartWant },
  origin: Origin,
): Promise<void> {
  const { system, ledger } = scope.engine;
  const path = fileOf(id);
  const { document } = openDocument(system, path);
  const views = [document.lines];
  try {
    views.push(edited(document, want));
  } catch {
    // What is displaced may be the cause. If not, the edit itself tells.
  }
  if (views[1] === views[0] && ledger.entry(keyOf({ kind: partResource.kind, id }))) return;
  const ours = views.map((lines) => new Set(inFile(path, () => find(lines, want))));
  const slot = ({ match, after, before, which }: PartWant): string =>
    JSON.stringify([match, after, before, which]);
  const overlaps = ledger.entries().filter((entry) => {
    if (entry.kind !== partResource.kind || entry.id === id || fileOf(entry.id) !== path) return false;
    const theirs = entry.claims[0]!.want as PartWant;
    return (want.match && slot(want) === slot(theirs)) ||
      views.some((lines, nth) =>
        inFile(path, () => find(lines, theirs)).some((index) => ours[nth]!.has(index))
      );
  });
  await scope.transaction().displace(overlaps, `the same lines of ${path}`, origin);
}
