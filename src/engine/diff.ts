import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { redact } from "../redaction.ts";
import type { Content } from "../state/records.ts";
import { isPrivate } from "../system/fs/files.ts";
import { readAll, toSource } from "../system/fs/source.ts";
import type { Source } from "../system/system.ts";
import type { Engine } from "./engine.ts";

/** Beyond these limits, a diff is too slow to make and too long to read. */
const MAX_BYTES = 1 << 20;
const MAX_EDITS = 5000;
const WITHHELD = "(private file: content not shown)";

/** Gives a unified diff from a saved file to the one that is there now, or the reason why there is none. */
export async function renderDiff(
  engine: Engine,
  { before, after, secret }: { before?: Content; after?: Content; secret: boolean },
): Promise<string | undefined> {
  const { system, copies, ledger } = engine;
  const path = (before ?? after)?.path;
  if (!path || before?.sha256 === after?.sha256) return undefined;
  // A secret line could also appear as the context of a change to another line.
  const secrets = ledger.entries().filter(({ claims }) => claims.some(({ want }) => want.secret));
  const hasSecret = secrets.some(({ kind, id }) => engine.resource(kind).subject(id) === path);
  if (secret || hasSecret || isPrivate(system, path) || before?.private || after?.private) return WITHHELD;

  const empty = toSource("");
  const sources = [before ? await copies.load(before) : empty, (after && system.open(path)) ?? empty];
  if (sources.some((it) => it.isPlaceholder)) return "(a preview does not download it)";
  const [old, now] = decodeForDiff(sources) ?? [];
  if ([old, now].some((text) => text && redact(text) !== text)) return WITHHELD;
  const [from, to] = [before, after].map((side) => side ? path : "/dev/null");
  const options = { context: 3, maxEditLength: MAX_EDITS, headerOptions: FILE_HEADERS_ONLY };
  const patch = old !== undefined &&
    createTwoFilesPatch(from!, to!, old, now!, undefined, undefined, options);
  return patch || `(binary or too large to show: ${sources.map(({ size }) => size).join(" to ")} bytes)`;
}

function decodeForDiff(sources: Source[]): string[] | undefined {
  if (sources.some(({ size }) => size > MAX_BYTES)) return undefined;
  const sides = sources.map(readAll);
  if (sides.some((bytes) => bytes.includes(0))) return undefined;
  const decode = (encoding: string): string[] =>
    sides.map((bytes) => new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes));
  try {
    return decode("utf-8");
  } catch {
    return decode("latin1"); // Latin-1 has a character for every byte, so every difference shows.
  }
}
