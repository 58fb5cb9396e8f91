import { assertEquals } from "@std/assert";
import { runScript } from "../support/shell.ts";

Deno.test("after any declarations, edits, mistakes and runs, deleting all leaves the first state", async () => {
  assertEquals(await runScript("tests/unit/random_lives.ts"), "passed\n");
});
