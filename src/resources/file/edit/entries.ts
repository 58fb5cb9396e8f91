import type { Engine } from "../../../engine/engine.ts";
import type { Ledger } from "../../../state/ledger.ts";
import { type Entry, entryKey } from "../../../state/records.ts";
import { readAll } from "../../../system/fs/source.ts";
import { parseDocument } from "../../../text/document.ts";
import type { PathState } from "../path_resource.ts";
import { editedFileResource } from "./edited_file_resource.ts";
import { filePathInId, partResource, type PartReversal, revertedLines } from "./part_resource.ts";

/** Lists the entries of a file of which playbooks own parts: the file's own, and then those of the parts. */
export function editEntries(ledger: Ledger, path: string): Entry[] {
  const file = ledger.entry(entryKey({ kind: editedFileResource.kind, id: path }));
  if (!file) return [];
  const parts = ledger.entries().filter(({ kind }) => kind === partResource.kind);
  return [file, ...parts.filter(({ id }) => filePathInId(id) === path)];
}

/** Gives the bytes that a file would have if tend's edits were reverted. There may be no saved copy of those. */
export function readWithoutEdits({ system, ledger }: Engine, path: string): Uint8Array | undefined {
  const [file, ...parts] = editEntries(ledger, path);
  const source = (file?.original as PathState | undefined)?.type !== "absent" && system.open(path);
  if (!source) return undefined;
  let bytes: Uint8Array = readAll(source);
  for (const { original, written, claims } of parts.filter(({ changed }) => changed).reverse()) {
    const document = parseDocument(bytes, path);
    const reversal = { want: claims[0]!.want, former: original, written, toOriginal: true } as PartReversal;
    const reverted = revertedLines(document, reversal);
    if (Array.isArray(reverted)) bytes = document.encode(reverted);
  }
  return bytes;
}
