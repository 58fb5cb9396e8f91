import { assert, assertEquals } from "@std/assert";
import { registerSecret } from "../../src/redaction.ts";
import { shorten } from "../../src/shorten.ts";
import { outputTail } from "../../src/system/process/exec.ts";

const repeat = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index));

Deno.test("dpkg's first error stays, with what the package's script printed on either output", () => {
  const stdout = [
    "Setting up bad:amd64 (1) ...",
    "port 80 is taken",
    ...repeat(40, (it) => `Setting up p${it} (1) ...`),
  ];
  const stderr = [
    "cannot bind",
    "dpkg: error processing package bad:amd64 (--configure):",
    ...repeat(40, (it) => `dpkg: error processing package d${it} (--configure):`),
    "E: Sub-process /usr/bin/dpkg returned an error code (1)",
  ];
  const lines = outputTail({ stdout: stdout.join("\n"), stderr: stderr.join("\n") }).split("\n");
  assertEquals([stdout[1], stderr[0], stderr[1], stderr.at(-1)].filter((it) => !lines.includes(it)), []);
  assert(lines.length < 35);
});

Deno.test("a text is shortened by bytes, between characters", () => {
  assertEquals(shorten("abc", 3), "abc");
  assertEquals(shorten("€".repeat(10), 21), "€€ [...] €€");
});

Deno.test("shortening a line shows no part of a secret", () => {
  registerSecret("correct-horse-battery");
  const stdout = `${"x".repeat(235)}correct-horse-battery${"x".repeat(900)}`;
  assert(!outputTail({ stdout, stderr: "" }).includes("correct"));
});
