import { assertEquals } from "@std/assert";
import { lazy } from "../../src/system/lazy.ts";

Deno.test("a lazy value is created once, on first use, even if it is undefined", () => {
  let calls = 0;
  const value = lazy(() => void calls++);
  assertEquals(calls, 0);
  assertEquals([value(), value(), calls], [undefined, undefined, 1]);
});
