import { assertEquals, assertThrows } from "@std/assert";
import { createConfig } from "../../src/tree/config.ts";
import { parseSettings, withSetting } from "../../src/text/key_value.ts";
import { render } from "../../src/tree/template.ts";
import { decodeText } from "../../src/text/encoding.ts";

const utf8 = (text) => new TextEncoder().encode(text);
const utf16 = (text, little) =>
  Uint8Array.from([...text].flatMap((char) => {
    const code = char.charCodeAt(0);
    return little ? [code & 255, code >> 8] : [code >> 8, code & 255];
  }));
const parseText = (bytes) => parseSettings(decodeText(bytes, "f"), "f", () => {});
const parseValues = (bytes) => [...parseText(bytes)].map(([key, { value }]) => [key, value]);
const toLayers = (text) => [{ source: "/f", settings: parseText(utf8(text)) }];

const CLEAN = '# c\na=é "q" # $x\n\nb=x=y\nc=\n';
const SAVED = {
  "UTF-8": utf8(CLEAN),
  "a BOM": utf8(`\uFEFF${CLEAN}`),
  "CRLF": utf8(CLEAN.replaceAll("\n", "\r\n")),
  "CR": utf8(CLEAN.replaceAll("\n", "\r")),
  "UTF-16LE": utf16(`\uFEFF${CLEAN}`, true),
  "UTF-16BE": utf16(`\uFEFF${CLEAN}`, false),
  "UTF-16LE without a BOM": utf16(CLEAN, true),
  "UTF-16BE without a BOM": utf16(CLEAN, false),
  "stray spaces": utf8('  # c\n\ta\u00A0= é "q" # $x \n \nb =x=y\nc= \n'),
};

for (const [form, bytes] of Object.entries(SAVED)) {
  Deno.test(`a file saved with ${form} reads like a clean one, and is written back as it was`, () => {
    assertEquals(parseValues(bytes), [["a", 'é "q" # $x'], ["b", "x=y"], ["c", ""]]);
    const file = decodeText(bytes, "f");
    assertEquals(file.encode(file.lines), bytes);
  });
}

Deno.test("a line without a key and bytes that do not decode are errors with a line number", () => {
  assertThrows(() => parseValues(utf8("a=1\n=2")), Error, "f:2: expected key=value");
  assertThrows(
    () => parseValues(Uint8Array.of(...utf8("a=1\r\n\r\nb="), 0xe9)),
    Error,
    "f:3: this line is not UTF-8",
  );
  assertThrows(
    () => parseValues(utf16("a=1\nb=2", true).slice(0, -1)),
    Error,
    "f:2: this line is not UTF-16LE",
  );
});

Deno.test("setting a key replaces the line that wins, and never a comment", () => {
  const file = decodeText(utf8("#a=0\na=1\na = 2\nab=3"), "f");
  assertEquals(withSetting(file, "a", "9"), ["#a=0", "a=1", "a=9", "ab=3"]);
  assertEquals(withSetting(file, "b", "9"), ["#a=0", "a=1", "a = 2", "ab=3", "b=9"]);
});

Deno.test("typed values are strict, and a fallback does not hide a bad one", () => {
  const config = createConfig(
    toLayers("on=ON\noff=0\nn=-08\nempty=\nhex=0x10\nbig=9007199254740993"),
    () => [],
  );
  assertEquals([config.bool("on"), config.bool("off", true), config.int("n"), config("empty", "x")], [
    true,
    false,
    -8,
    "",
  ]);
  for (const key of ["empty", "hex", "big"]) assertThrows(() => config.int(key, 1), Error, "a whole number");
  assertThrows(() => config.bool("empty", true), Error, 'empty is "" at /f:4');
});

const names = {
  vars: { v: "${k}", both: "var" },
  platform: { keys: ["a", "b"] },
  layers: toLayers("k=é\nboth=key\nnil="),
};

Deno.test("a template is filled once, from vars, then the platform, then config", () => {
  const output = render(utf8("${v} ${both} ${platform.keys} ${k}[${nil}] $${k} $$ $k {k} ${"), "t", names);
  assertEquals(new TextDecoder().decode(output), "${k} var a b é[] ${k} $$ $k {k} ${");
});

Deno.test("a template keeps every byte outside its placeholders", () => {
  const around = [0xef, 0xbb, 0xbf, 0x80, 0x9d, 0xff, 13, 10];
  assertEquals(
    render(Uint8Array.of(...around, ...utf8("${k}"), ...around), "t", names),
    Uint8Array.of(...around, ...utf8("é"), ...around),
  );
});

Deno.test("a placeholder that cannot be filled is an error with its line", () => {
  for (const bad of ["${nope}", "${ k }", "${constructor}", "${}", "${k:-x}", "${k"]) {
    assertThrows(() => render(utf8(`a\r\nb ${bad}\n`), "t", names), Error, "t:2: ");
  }
  assertThrows(() => render(utf16("\uFEFF${k}", true), "t", names), Error, "UTF-16");
});
