import { dirname } from "@std/path/posix";
import { bare, type Document, parseDocument } from "../config/document.ts";
import { Failure, messageOf } from "../errors.ts";
import { discardStaged, isPrivate } from "../system/files.ts";
import { resolveTrusted } from "../system/links.ts";
import { sha256, sourceOf, wholeText } from "../system/source.ts";
import type { System, WriteOptions } from "../system/system.ts";
import { edited, isRight, type Part, partOf, restored } from "./part/edit.ts";
import type { PartWant } from "./part/form.ts";
import { isEmptySection } from "./part/ini.ts";
import { type Outcome, type Resource, sameState } from "./resource.ts";
import { validate } from "./validator.ts";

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

  async observe(id, { system }, { want }) {
    const path = fileOf(id);
    const { document, bytes } = openDocument(system, path);
    return {
      ...inFile(path, () => partOf(document, want)),
      sha256: bytes && await sha256(sourceOf(bytes)),
      private: want.secret || isPrivate(system, path) || undefined,
    };
  },

  compare: (_id, { lines }, want) => isRight(lines, want),

  async apply(changes, { system }) {
    for (const { id, want, input } of changes) {
      const { document, save } = openDocument(system, fileOf(id));
      await save(inFile(fileOf(id), () => edited(document, want)), input);
    }
  },

  async revert(changes, { system }) {
    const outcomes = new Map<string, Outcome>();
    for (const { id, want, former, written } of changes) {
      const path = fileOf(id);
      const { document, bytes, save } = openDocument(system, path);
      const lines = bytes && restored(document, want, { former, written });
      const occupied = want.form === "section" && former.lines.length === 0 &&
        !isEmptySection(document.lines.map(bare), want.section);
      if (!lines || occupied) {
        outcomes.set(id, { note: lines ? "it is not empty" : "the place where it was is gone" });
        continue;
      }
      // What others have added since may rely on this part. A file that is as it was needs no approval.
      const isNew = await sha256(sourceOf(document.encode(lines))) !== former.sha256;
      const argv = isNew && system.live && want.validate && JSON.parse(want.validate);
      await save(
        lines,
        argv ? (staged) => validate(system, argv, { path, staged, optional: true }) : undefined,
      );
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
    const [was, is] = [before, after].map((it) =>
      this.show({ ...it, private: before.private ?? after.private })
    );
    if (before.lines.length === 0) return `add to ${fileOf(id)}: ${is}`;
    if (after.lines.length === 0) return `remove from ${fileOf(id)}: ${was}`;
    return `change in ${fileOf(id)}: ${is}${was === is ? "" : `\nit was: ${was}`}`;
  },

  contentOf: (id, { sha256, private: hidden }) =>
    sha256 ? { path: fileOf(id), sha256, private: hidden } : undefined,

  isForeign(state, written) {
    return state.lines.length > 0 && !sameState(this, state, written);
  },

  essenceOf: ({ lines }) => lines.map(bare).filter((line, index) => line || index > 0 || lines.length === 1),

  publicOf: ({ lines, private: hidden }) => hidden ? { count: lines.length } : { lines: lines.map(bare) },

  tidy: (id, { system }) => discardStaged(system, fileOf(id)),
};

export function fileOf(id: string): string {
  return id.slice(0, id.lastIndexOf(" "));
}

interface Opened {
  document: Document;
  /** Undefined where there is no file. */
  bytes?: Uint8Array;
  save(lines: string[], validate: WriteOptions["validate"]): Promise<unknown>;
}

export function openDocument(system: System, path: string): Opened {
  resolveTrusted(system, dirname(path)); // For its error: a directory may have become a symlink since.
  const stat = system.stat(path);
  const source = stat?.type === "file" ? system.open(path) : undefined;
  const bytes = source && wholeText(source, path);
  const document = parseDocument(bytes ?? new Uint8Array(), path);
  return {
    document,
    bytes,
    save: (lines, validate) =>
      system.write(path, sourceOf(document.encode(lines)), {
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

export function inFile<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Failure ? new Failure(`${path}: ${messageOf(error)}`) : error;
  }
}
