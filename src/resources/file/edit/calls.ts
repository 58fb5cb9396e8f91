// The arguments of file.line, file.block and file.ini.

import type { BlockOptions, Files, IniOptions, LineOptions, Result } from "../../../api.ts";
import { checkChoice, checkOptions, checkPattern, DIR, wrong } from "../../../engine/schema.ts";
import type { Scope } from "../../../engine/scope.ts";
import { Failure } from "../../../errors.ts";
import { parseIniEntry, parseSectionHeader } from "../../../text/ini.ts";
import { type EditRequest, ensureEdit } from "./declare_edit.ts";
import { parseMarker } from "./forms/block.ts";
import { commented, parsePattern, type PartWant } from "./forms/form.ts";

const EDIT = [...DIR, "validate", "secret", "inPlace", "state"] as const;
const PLACED = [...EDIT, "after", "before", "comment"] as const;

/** The files of systemd, yum and Samba, in which a ; or a # is part of the value. */
const WHOLE_LINE_COMMENTS = /\/systemd\/|\.repo$|\/smb4?\.conf$/;

export function editsOf(scope: Scope): Pick<Files, "line" | "block" | "ini"> {
  const declare = (path: string, request: () => EditRequest): Promise<Result> =>
    scope.queue.add((origin) => ensureEdit(scope, { path, ...request() }, origin));
  return {
    line: (path, line, options) => declare(path, () => lineRequest(line, options)),
    block: (path, id, text, options) => declare(path, () => blockRequest(id, text, options)),
    ini: (path, section, key, value, options) =>
      declare(path, () => iniRequest([path, section, key, value], options)),
  };
}

function lineRequest(line: string | RegExp, given?: LineOptions): EditRequest {
  const options = checkOptions(given, [...PLACED, "match", "which"]);
  const state = checkChoice("state", options.state, ["present", "absent", "commented"]) ?? "present";
  if (line instanceof RegExp && (state === "present" || options.match)) {
    throw wrong("a line", line, 'Give its text. A pattern alone is for the states "absent" and "commented".');
  }
  const text = line instanceof RegExp ? undefined : checkLine("a line", line);
  if (text?.trim() === "" && !options.match) throw wrong("a line", line, "Give one that is not blank.");
  const match = checkPattern("match", line instanceof RegExp ? line : options.match);
  if (match && parsePattern(match).test("any line") && parsePattern(match).test("") && !options.after) {
    throw wrong(
      "match",
      parsePattern(match),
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

function blockRequest(name: string, content: string, given?: BlockOptions): EditRequest {
  const options = checkOptions(given, PLACED);
  const state = checkChoice("state", options.state, ["present", "absent"]) ?? "present";
  const place = placeOf(options);
  if (typeof name !== "string" || parseMarker(commented(`END tend: ${name}`))?.name !== name) {
    throw wrong("a block's id", name, "Give a word of letters, digits, _, - and dots.");
  }
  if (parseMarker(commented(`END tend: ${name}`, place.comment))?.name !== name) {
    throw wrong("comment", place.comment, 'Give one such as "#", "REM" or "<!-- %s -->".');
  }
  if (typeof content !== "string") throw wrong("a block's text", content, "Give a string.");
  const lines = content.replace(/^\uFEFF/, "").split(/\r\n?|\n/).map((line) =>
    checkLine("a block's text", line)
  );
  return { options, want: { form: "block", state, name, text: lines.join("\n"), ...place } };
}

function iniRequest(
  [path, section, name, value]: [string, string, string, string | number | boolean],
  given?: IniOptions,
): EditRequest {
  const options = checkOptions(given, [...EDIT, "which", "inlineComments"]);
  const inlineComments = options.inlineComments ?? !WHOLE_LINE_COMMENTS.test(path);
  const state = checkChoice("state", options.state, ["present", "absent"]) ?? "present";
  if (parseSectionHeader(`[${checkLine("a section", section)}]`) !== section || section.startsWith("[")) {
    throw wrong("a section", section, 'Give its name without the brackets, or "" for the keys before any.');
  }
  if (!name || parseIniEntry(`${checkLine("a key", name)}=`)?.key !== name || name.startsWith("[")) {
    throw wrong("a key", name, "Give its name, without = or spaces around it.");
  }
  const text = checkLine("a value", ["number", "boolean"].includes(typeof value) ? String(value) : value)
    .trim();
  if (text.endsWith("\\")) {
    throw new Failure(`the value of ${name} ends in a backslash`, "Quote it, or use file.line.");
  }
  if (parseIniEntry(`key = ${text}`, inlineComments)?.value !== text) {
    throw new Failure(
      `part of the value of ${name} would read as a comment`,
      "Quote it, or give inlineComments: false.",
    );
  }
  return {
    options,
    want: { form: "ini", state, section, name, text, inlineComments, which: whichOf(options, state) },
  };
}

/** Errors quote nothing, since it may be a password. */
function checkLine(what: string, text: unknown): string {
  if (typeof text !== "string") throw wrong(what, text, "Give a string.");
  if (/[\r\n]/.test(text)) {
    throw new Failure(`${what} cannot have a line break`, "For several lines, use file.block.");
  }
  if (text.includes("\0") || !text.isWellFormed()) throw new Failure(`${what} is not text`);
  if (parseMarker(text)) throw new Failure(`${what} cannot have the marker of a block`);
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
