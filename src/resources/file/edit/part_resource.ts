import { dirname } from "@std/path/posix";
import { bare, type Document, parseDocument } from "../../../text/document.ts";
import { Failure, messageOf } from "../../../errors.ts";
import { discardStaged, isPrivate } from "../../../system/fs/files.ts";
import { resolveTrusted } from "../../../system/fs/links.ts";
import { sha256, sourceOf, wholeText } from "../../../system/fs/source.ts";
import type { System, WriteOptions } from "../../../system/system.ts";
import { edited, isRight, type Part, partOf } from "./part.ts";
import type { PartWant } from "./forms/form.ts";
import { isEmptySection } from "./forms/ini.ts";
import { originsOf, restored } from "./revert_part.ts";
import { writeNoting } from "../path_resource.ts";
import { type Outcome, type Resource, sameState } from "../../../engine/resource.ts";
import { validate } from "../validator.ts";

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
    const path = fileOf(id);
    const { document, bytes } = openDocument(system, path);
    return {
      ...inFile(path, () => partOf(document, want, last)),
      sha256: bytes && await sha256(sourceOf(bytes)),
      private: want.secret || isPrivate(system, path) || undefined,
    };
  },

  compare: (_id, { lines, astray }, want) => !astray && isRight(lines, want),

  async apply(changes, context) {
    const outcomes = new Map<string, Outcome>();
    for (const { id, want, current, written, original, input: validate } of changes) {
      const { document, save } = openDocument(context.system, fileOf(id));
      const outcome = await save(inFile(fileOf(id), () => edited(document, want)), {
        validate,
        inPlace: want.inPlace,
      });
      const was = originsOf(current, want, written ?? original ?? current);
      outcomes.set(id, { ...outcome, state: { ...await this.observe(id, context, { want }), was } });
    }
    return outcomes;
  },

  async revert(changes, { system }) {
    const outcomes = new Map<string, Outcome>();
    for (const { id, want, former, written, toOriginal } of changes) {
      const path = fileOf(id);
      const { document, bytes, save } = openDocument(system, path);
      const lines = bytes && restored(document, want, { former, written, toOriginal });
      const occupied = want.form === "section" && former.lines.length === 0 &&
        !isEmptySection(document.lines.map(bare), want.section);
      if (!lines || occupied) {
        outcomes.set(id, {
          note: lines ? "it is not empty" : `its place is gone; it was: ${this.show(former)}`,
        });
        continue;
      }
      if (lines.join("") === document.lines.join("")) continue;
      // What others have added since may rely on this part. A file that is as it was needs no approval.
      const isNew = await sha256(sourceOf(document.encode(lines))) !== former.sha256;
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
    if (gone.length === 0) return `add to ${fileOf(id)}: ${is}`;
    if (fresh.length === 0) return `remove from ${fileOf(id)}: ${was}`;
    return `change in ${fileOf(id)}: ${is}${was === is ? "" : `\nit was: ${was}`}`;
  },

  contentOf: (id, { sha256, private: hidden }) =>
    sha256 ? { path: fileOf(id), sha256, private: hidden } : undefined,

  isForeign(state, written) {
    return state.lines.length > 0 && !sameState(this, state, written);
  },

  essenceOf: ({ lines, astray }) => [lines.map(bare), astray],

  publicOf: ({ lines, private: hidden }) => hidden ? { count: lines.length } : { lines: lines.map(bare) },

  tidy: (id, { system }) => discardStaged(system, fileOf(id)),
};

export function fileOf(id: string): string {
  return id.slice(0, id.lastIndexOf(" "));
}

function differing({ lines }: Part, other: Part): string[] {
  const common = Map.groupBy(other.astray ? [] : other.lines, bare);
  return lines.filter((line) => !common.get(bare(line))?.pop());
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
  const bytes = source && wholeText(source, path);
  const document = parseDocument(bytes ?? new Uint8Array(), path);
  return {
    document,
    bytes,
    save: (lines, { validate, inPlace }) =>
      writeNoting(system, path, sourceOf(document.encode(lines)), {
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

export function inFile<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Failure ? new Failure(`${path}: ${messageOf(error)}`) : error;
  }
}
