import { assertEquals, assertThrows } from "@std/assert";
import { followLinks, isWithin, parentDirs, stagingPath } from "../../src/system/fs/paths.ts";

const resolve = (path, links) => followLinks(path, (link) => links[link]);

Deno.test("parent directories are listed outermost first, without the root", () => {
  assertEquals(parentDirs("/a/b/c"), ["/a", "/a/b"]);
  assertEquals(parentDirs("/a"), []);
});

Deno.test("a path is within itself and its parents, but not within a name that it starts with", () => {
  assertEquals(["/etc/ssh", "/etc", "/etc/ss"].map((dir) => isWithin("/etc/ssh", dir)), [true, true, false]);
});

Deno.test("a staged file is hidden beside its path, under a name of limited length", () => {
  assertEquals(stagingPath("/etc/motd"), "/etc/.tend-new.motd");
  assertEquals(stagingPath(`/${"x".repeat(255)}`), `/.tend-new.${"x".repeat(60)}`);
});

Deno.test("a relative symlink starts at its directory, and an absolute one at the root", () => {
  assertEquals(resolve("/a/link/c", { "/a/link": "b" }), "/a/b/c");
  assertEquals(resolve("/a/link/c", { "/a/link": "/b" }), "/b/c");
});

Deno.test("two dots leave a symlink's target, and never the root", () => {
  assertEquals(resolve("/link/..", { "/link": "/a/b" }), "/a");
  assertEquals(resolve("/../.././/a", {}), "/a");
});

Deno.test("a loop of symlinks is an error", () => {
  assertThrows(() => resolve("/a", { "/a": "b", "/b": "a" }), Error, "/a leads into a loop of symlinks");
});
