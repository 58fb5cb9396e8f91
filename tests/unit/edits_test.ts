import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { parseDocument } from "../../src/text/document.ts";
import { RESOURCES } from "../../src/resources/mod.ts";
import { applyEdit, isAsWanted, readPart } from "../../src/resources/file/edit/part.ts";
import { revertPart } from "../../src/resources/file/edit/revert_part.ts";
import { CHECKOUT } from "../support/shell.ts";

const one = (...values) => fc.constantFrom(...values);
const options = { seed: Number(Deno.env.get("SEED") ?? 1), numRuns: 3000 };
const line = one("", "a=1", "a = 2 ; c", "#a=1", "b", "b ", "[s]", "[t]", "caf\xe9", "# c");
const file = fc.tuple(fc.array(fc.tuple(line, one("\n", "\n", "\r\n")), { maxLength: 8 }), line)
  .map(([lines, last]) => Uint8Array.from(lines.flat().join("") + last, (char) => char.charCodeAt(0)));
const want = fc.oneof(
  fc.record({
    form: one("line"),
    text: one("a=1", "b", "new"),
    state: one("present", "absent", "commented"),
  }),
  fc.record({
    form: one("line"),
    text: one("a=3"),
    match: one("/^a/"),
    which: one("first", "last", "all"),
    state: one("present"),
  }),
  fc.record({
    form: one("block"),
    name: one("x", "y"),
    text: one("", "1\n\n2"),
    state: one("present", "absent"),
  }),
  fc.record({
    form: one("ini"),
    section: one(""),
    name: one("a", "b"),
    text: one("", "9"),
    which: one("all"),
    state: one("present", "absent"),
  }),
  fc.record({ form: one("section"), section: one("s", "u"), state: one("present") }),
);
const parse = (bytes) => parseDocument(bytes, "file");

Deno.test("a document gives back every byte", async () => {
  const bytes = fc.array(one(0x0a, 0x0d, 0x61, 0x80, 0xa9, 0xc3, 0xe9, 0xef, 0xbb, 0xbf, 0xed, 0xf0)).map((
    it,
  ) => Uint8Array.from(it));
  await fc.assert(fc.property(bytes, (it) => assertEquals(parse(it).encode(parse(it).lines), it)), options);
});

Deno.test("each edit takes effect at once, and taking them back in turn gives the first bytes", async () => {
  await fc.assert(
    fc.property(file, fc.array(want, { maxLength: 4 }), (first, wants) => {
      let bytes = first;
      const steps = [];
      for (const want of wants) {
        const document = parse(bytes);
        const former = readPart(document, want);
        if (isAsWanted(former.lines, want)) continue;
        const before = bytes;
        bytes = document.encode(applyEdit(document, want));
        const written = readPart(parse(bytes), want);
        assert(isAsWanted(written.lines, want));
        steps.unshift({ want, before, ...JSON.parse(JSON.stringify({ former, written })) });
      }
      for (const { want, before, ...states } of steps) {
        bytes = parse(bytes).encode(revertPart(parse(bytes), want, states));
        assertEquals(parse(bytes).lines, parse(before).lines);
      }
    }),
    { ...options, includeErrorInReport: true },
  );
});

Deno.test("the contract of resources covers every kind", () => {
  const kinds = RESOURCES.map(({ kind }) => kind).sort().join(" ");
  assert(Deno.readTextFileSync(`${CHECKOUT}/tests/host/resources.t`).includes(`\n  ${kinds}\n`));
});
