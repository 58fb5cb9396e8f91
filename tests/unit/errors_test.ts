import { assertEquals } from "@std/assert";
import { didYouMean, errorMessage, Failure, usageError } from "../../src/errors.ts";
import { registerSecret } from "../../src/redaction.ts";

Deno.test("a failure states the problem, then the remedy on a new line", () => {
  assertEquals(new Failure("it broke").message, "it broke");
  assertEquals(new Failure("it broke", "Fix it.").message, "it broke\nFix it.");
});

Deno.test("a failure exits with 1, and a usage error with 2", () => {
  assertEquals([new Failure("x").exit, usageError("x").exit], [1, 2]);
});

Deno.test("anything that can be thrown has a message", () => {
  assertEquals([new Error("a"), "b", { c: 1 }].map(errorMessage), ["a", "b", "{ c: 1 }"]);
});

Deno.test("an error's message shows no secret", () => {
  registerSecret("token-in-an-error");
  assertEquals(errorMessage(new Error("bad token-in-an-error")), "bad (secret)");
  assertEquals(errorMessage("bad token-in-an-error"), "bad (secret)");
});

Deno.test("didYouMean suggests the nearest candidate", () => {
  assertEquals(didYouMean("statu", ["stats2", "status", "sync"]), 'Did you mean "status"? ');
});

Deno.test("didYouMean suggests nothing that is three edits away, or that replaces the whole word", () => {
  assertEquals(didYouMean("his", ["histor"]), "");
  assertEquals(didYouMean("history", ["hist"]), "");
  assertEquals(didYouMean("ab", ["xy"]), "");
});
