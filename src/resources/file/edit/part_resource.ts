import { dirname } from "@std/path/posix";
import { type Outcome, type Resource, sameState } from "../../../engine/resource.ts";
import { errorMessage, Failure } from "../../../errors.ts";
import { discardStaged, isPrivate } from "../../../system/fs/files.ts";
import { resolveTrusted } from "../../../system/fs/links.ts";
import { readAllLimited, sha256, toSource } from "../../../system/fs/source.ts";
import type { System, WriteOptions } from "../../../system/system.ts";
import { type Document, parseDocument, stripLineEnding } from "../../../text/document.ts";
import { writeWithNote } from "../path_resource.ts";
import { validate } from "../validator.ts";
import type { PartWant } from "./forms/form.ts";
import { isEmptySection } from "./forms/ini.ts";
import { applyEdit, isAsWanted, type Part, readPart } from "./part.ts";
import { revertPart, trackOriginalLines } from "./revert_part.ts";

export interface PartState extends Part {
  /** Of the whole file, if there is one. */
  sha256?: string;
  /** Whether its text must not be shown. */
  private?: true;
}

const SHOWN_CHARS = 200;

/** A line, a block, an INI key or a section. The id is the file's path, a space and a word for the part. */
export const partResource: Resource<PartWant, PartState, WriteOptions["validate"]> = {
  kind: "part",

  async observe(id, { system }, { want, last }) {
    const path = filePathInId(id);
    const { document, bytes } = openDocument(system, path);
    return {
      ...withPathInErrors(path, () => readPart(document, want, last)),
      sha256: bytes && await sha256(toSource(bytes)),
      private: want.secret || isPrivate(system, path) || undefined,
    };
  },

  compare: (_id, { lines, astray }, want) => !astray && isAsWanted(lines, want),

  async apply(changes, context) {
    const outcomes = new Map<string, Outcome>();
    for (const { id, want, current, written, original, input: validate } of changes) {
      const { document, save } = openDocument(context.system, filePathInId(id));
      const outcome = await save(withPathInErrors(filePathInId(id), () => applyEdit(document, want)), {
        validate,
        inPlace: want.inPlace,
      });
      const was = trackOriginalLines(current, want, written ?? original ?? current);
      outcomes.set(id, { ...outcome, state: { ...await this.observe(id, context, { want }), was } });
    }
    return outcomes;
  },

  async revert(changes, { system }) {
    const outcomes = new Map<string, Outcome>();
    for (const { id, want, former, written, toOriginal } of changes) {
      const path = filePathInId(id);
      const { document, bytes, save } = openDocument(system, path);
      const lines = bytes && revertPart(document, want, { former, written, toOriginal });
      const occupied = want.form === "section" && former.lines.length === 0 &&
        !isEmptySection(document.lines.map(stripLineEnding), want.section);
      if (!lines || occupied) {
        outcomes.set(id, {
          note: lines ? "it is not empty" : `its place is gone; it was: ${this.show(former)}`,
        });
        continue;
      }
      if (lines.join("") === document.lines.join("")) continue;
      // What others have added since may rely on this part. A file that is as it was needs no approval.
      const isNew = await sha256(toSource(document.encode(lines))) !== former.sha256;
      const argv = isNew && system.live && want.validate && JSON.parse(want.validate);
      const approve = (staged: string): Promise<void> =>
        validate(system, argv, { path, staged, reverting: true });
      outcomes.set(id, await save(lines, { validate: argv ? approve : undefined, inPlace: want.inPlace }));
    }
    return outcomes;
  },

  show({ lines, private: hidden }) {
    const first = lines.find((line) => line.trim())?.trim().toWellFormed() ?? "";
    const count = `${lines.length} line${lines.length === 1 ? "" : "s"}`;
    if (lines.length === 0) return "no such line";
    if (hidden) return count;
    const brief = first.length > SHOWN_CHARS ? `${first.slice(0, SHOWN_CHARS)}...` : first;
    return lines.filter((line) => line.trim()).length === 1 ? brief : `${count}, from ${brief}`;
  },

  describe(id, { before, after }) {
    const [gone, fresh] = [differing(before, after), differing(after, before)];
    const [was, is] = [gone, fresh].map((lines) =>
      this.show({ ...after, lines, private: before.private ?? after.private })
    );
    if (gone.length === 0) return `add to ${filePathInId(id)}: ${is}`;
    if (fresh.length === 0) return `remove from ${filePathInId(id)}: ${was}`;
    return `change in ${filePathInId(id)}: ${is}${was === is ? "" : `\nit was: ${was}`}`;
  },

  contentOf: (id, { sha256, private: hidden }) =>
    sha256 ? { path: filePathInId(id), sha256, private: hidden } : undefined,

  isForeign(state, written) {
    return state.lines.length > 0 && !sameState(this, state, written);
  },

  essenceOf: ({ lines, astray }) => [lines.map(stripLineEnding), astray],

  publicOf: ({ lines, private: hidden }) =>
    hidden ? { count: lines.length } : { lines: lines.map(stripLineEnding) },

  tidy: (id, { system }) => discardStaged(system, filePathInId(id)),
};

export function filePathInId(id: string): string {
  return id.slice(0, id.lastIndexOf(" "));
}

function differing({ lines }: Part, other: Part): string[] {
  const common = Map.groupBy(other.astray ? [] : other.lines, stripLineEnding);
  return lines.filter((line) => !common.get(stripLineEnding(line))?.pop());
}

interface Opened {
  document: Document;
  /** Undefined where there is no file. */
  bytes?: Uint8Array;
  save(lines: string[], options: Pick<WriteOptions, "validate" | "inPlace">): Promise<Outcome>;
}

export function openDocument(system: System, path: string): Opened {
  resolveTrusted(system, dirname(path)); // For its error: a directory may have become a symlink since.
  const stat = system.stat(path);
  const source = stat?.type === "file" ? system.open(path) : undefined;
  const bytes = source && readAllLimited(source, path);
  const document = parseDocument(bytes ?? new Uint8Array(), path);
  return {
    document,
    bytes,
    save: (lines, { validate, inPlace }) =>
      writeWithNote(system, path, toSource(document.encode(lines)), {
        inPlace,
        mode: 0o600,
        ...stat,
        async validate(staged) {
          await validate?.(staged);
          if (system.stat(path)?.stamp === stat?.stamp) return;
          throw new Failure(
            `${path} changed while tend was editing it, so it stays as it is`,
            "Run tend again.",
          );
        },
      }),
  };
}

export function withPathInErrors<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Failure ? new Failure(`${path}: ${errorMessage(error)}`) : error;
  }
}
