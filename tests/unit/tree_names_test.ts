import { assertEquals, assertThrows } from "@std/assert";
import { checkName, isName, stripComment } from "../../src/tree/names.ts";

Deno.test("a name has letters, digits, underscores, dashes and single dots", () => {
  const names = ["ssh", "web-1.example.com", "_local", "9", "x".repeat(253)];
  assertEquals(names.filter(isName), names);
});

Deno.test("a path, an option or a hidden file is not a name", () => {
  const others = ["", "a/b", "..", "a..b", ".git", "-v", "a b", "a\n", "@web", "x".repeat(254)];
  assertEquals(others.filter(isName), []);
});

Deno.test("the error for a bad name says what it was meant to name", () => {
  assertEquals(checkName("role", "web"), "web");
  assertThrows(() => checkName("role", "a/b"), Error, '"a/b" cannot be the name of a role');
  assertThrows(() => checkName("host", undefined), Error, "cannot be the name of a host");
});

Deno.test("a comment in a registry starts at a # that follows a space", () => {
  assertEquals([" ssh  # for admins", "@web\t#", "a#b"].map(stripComment), ["ssh", "@web", "a#b"]);
});
