import { assertEquals } from "@std/assert";
import { mapStrings, redact, registerSecret, replaceEach, secretEncodings } from "../../src/redaction.ts";

// A secret stays registered for the whole process, so each test uses a different one.

Deno.test("a registered secret is masked wherever it appears", () => {
  assertEquals(redact("login swordfish-1"), "login swordfish-1");
  registerSecret("swordfish-1\n");
  assertEquals(redact("swordfish-1 or xswordfish-1x"), "(secret) or x(secret)x");
});

Deno.test("a secret is masked in JSON, shell quotes, a URL, a form and base64", () => {
  registerSecret(`it's "a" pass`);
  assertEquals(redact(JSON.stringify(`it's "a" pass`)), `"(secret)"`);
  assertEquals(redact(`'it'\\''s "a" pass'`), "'(secret)'");
  assertEquals(redact("?p=it's%20%22a%22%20pass"), "?p=(secret)");
  assertEquals(redact("p=it%27s+%22a%22+pass"), "p=(secret)");
  assertEquals(redact(btoa(`it's "a" pass`)), "(secret)");
});

Deno.test("a secret is masked inside longer base64, at any alignment", () => {
  registerSecret("correct-horse-battery");
  for (const user of ["a", "ab", "abc"]) {
    assertEquals(redact(btoa(`${user}:correct-horse-battery!`)).includes("(secret)"), true, user);
  }
});

Deno.test("a secret that contains another is masked whole", () => {
  registerSecret("inner-2");
  registerSecret("outer-inner-2-outer");
  assertEquals(redact("outer-inner-2-outer inner-2"), "(secret) (secret)");
});

Deno.test("each long line of a secret is masked by itself", () => {
  registerSecret("first long line\nshort\n  last long line");
  assertEquals(redact("> last long line, short"), "> (secret), short");
});

Deno.test("a secret that is not UTF-8 is masked in the base64 of its bytes", () => {
  const bytes = Uint8Array.of(0xff, 0xfe, 0x80, 0x81, 0x82, 0x83);
  registerSecret(bytes);
  assertEquals(redact(bytes.toBase64()), "(secret)");
});

Deno.test("a secret of under four characters is not masked", () => {
  assertEquals(secretEncodings(" abc\n"), []);
  assertEquals(secretEncodings("abcd")[0], ["abcd"]);
});

Deno.test("replaceEach does not search what it has put in", () => {
  assertEquals(replaceEach("a b", ["a", "b"], (found) => `${found}b`), "ab bb");
});

Deno.test("mapStrings changes string values, but not keys or numbers", () => {
  const upperCase = mapStrings((text) => text.toUpperCase());
  assertEquals(JSON.stringify({ key: ["value", 1] }, upperCase), '{"key":["VALUE",1]}');
});
