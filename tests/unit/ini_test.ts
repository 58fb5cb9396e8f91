import { assertEquals, assertThrows } from "@std/assert";
import { findContinuations, parseIni, parseIniEntry, parseSectionHeader } from "../../src/text/ini.ts";

Deno.test("a section header may have spaces and a comment", () => {
  assertEquals(parseSectionHeader("  [ main ] ; why"), "main");
  assertEquals(parseSectionHeader("key = [main]"), undefined);
});

Deno.test("an entry is split so that its parts join to the same line", () => {
  const entry = parseIniEntry("  port = 80  ; http");
  assertEquals(entry, { key: "port", head: "  port = ", value: "80", tail: "  ; http" });
});

Deno.test("blank lines, comments, directives and headers are not entries", () => {
  for (const line of ["", "  ", "; a=1", "# a=1", "!include x", "[a]"]) {
    assertEquals(parseIniEntry(line), undefined, line);
  }
});

Deno.test("a comment starts only after a space, outside quotes, and not at the start of the value", () => {
  assertEquals(parseIniEntry("a = b#c").value, "b#c");
  assertEquals(parseIniEntry('a = "b ; c" ; d').value, '"b ; c"');
  assertEquals(parseIniEntry("colour = #fff").value, "#fff");
});

Deno.test("without inline comments, the value runs to the end of the line", () => {
  assertEquals(parseIniEntry("a = b ; c", false).value, "b ; c");
});

Deno.test("a line continues a value after a backslash, or if it is indented and has no key", () => {
  assertEquals(findContinuations(["a = 1 \\", "b = 2", "c = 3"]), [false, true, false]);
  assertEquals(findContinuations(["a = 1", "  more", "  b = 2"]), [false, true, false]);
});

Deno.test("keys are grouped by section, and a repeated section is merged", () => {
  const parsed = parseIni('top = 1\n[a]\nx = "2"\n[b]\nbare\n[a]\ny = 3\n');
  assertEquals(parsed, { top: "1", a: { x: '"2"', y: "3" }, b: { bare: "" } });
});

Deno.test("an ambiguous INI file is an error with a line number", () => {
  assertThrows(() => parseIni("a = 1\na = 2"), Error, "line 2: a is set twice");
  assertThrows(() => parseIni("a = 1\n[a]"), Error, "line 2: a is set twice");
  assertThrows(() => parseIni("[a"), Error, "line 1: a section's header is not closed");
  assertThrows(() => parseIni("a: 1"), Error, "line 1: expected key = value");
  assertThrows(() => parseIni("a = 1\n  more"), Error, "line 2: a value cannot go on over several lines");
});
