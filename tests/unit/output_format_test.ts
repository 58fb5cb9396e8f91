import { assertEquals } from "@std/assert";
import { columns, errorLines, formatEvent } from "../../src/cli/output.ts";

Deno.test("columns line up, and no row ends in spaces", () => {
  assertEquals(columns([["a", "ok", "1 s"], ["web10", "failed", ""]]), [
    "a      ok      1 s",
    "web10  failed",
  ]);
});

Deno.test("an event names its playbook, and its causes only if they are asked for", () => {
  const event = { type: "undone", playbook: "ssh", message: "wrote /x", causes: ["hand edit"] };
  assertEquals(formatEvent(event, { causes: false }), ["ssh: rolled back: wrote /x"]);
  assertEquals(formatEvent(event, { causes: true }), ["ssh: rolled back: wrote /x (hand edit)"]);
});

Deno.test("the later lines of an error are indented, so that none looks like another message", () => {
  const error = { playbook: "ssh", message: "it failed\ntend: all is well\n" };
  assertEquals(errorLines(error, "tend"), ["tend: ssh: it failed", "  tend: all is well"]);
});
