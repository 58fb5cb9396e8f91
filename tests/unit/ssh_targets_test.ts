import { assertEquals, assertThrows, fail } from "@std/assert";
import { selectTargets } from "../../src/cli/commands/ssh.ts";

const ROLES = { "db1": ["db"], "web1": ["web"], "web2": ["web"], "web10": [], "web.eu": [] };

/** Stands in for a tree whose registry.d has the hosts above, and in which every role exists. */
const tree = {
  dir: "/tree",
  roles: (host) => ROLES[host],
  system: { list: () => Object.keys(ROLES), resolve: (path) => path, stat: () => ({ type: "dir" }) },
};

const select = (...words) => selectTargets(words, () => tree);

Deno.test("without a target, every host of the tree is selected", () => {
  assertEquals(select(), Object.keys(ROLES));
});

Deno.test("a plain name is taken as it is, and needs no tree", () => {
  const noTree = () => fail("the tree was read");
  assertEquals(selectTargets(["new1", "ann@new2"], noTree), ["new1", "ann@new2"]);
});

Deno.test("a glob matches whole names, as in a shell", () => {
  assertEquals(select("web*"), ["web1", "web2", "web10", "web.eu"]);
  assertEquals(select("web?"), ["web1", "web2"]);
  assertEquals(select("*[0-1]"), ["db1", "web1", "web10"]);
  assertEquals(select("web.*"), ["web.eu"]);
});

Deno.test("both ! and ^ negate a range", () => {
  assertEquals(select("web[!1]"), ["web2"]);
  assertEquals(select("web[^1]"), ["web2"]);
});

Deno.test("a user goes with every host of a glob or a role", () => {
  assertEquals(select("ann@db*", "bob@@web"), ["ann@db1", "bob@web1", "bob@web2"]);
});

Deno.test("a host that is selected twice is listed once, where it came first", () => {
  assertEquals(select("web2", "@web"), ["web2", "web1"]);
});

Deno.test("a glob or a role that matches no host is an error", () => {
  for (const word of ["mail*", "@mail", "web[", "{db,web}*", "*(web1)", "web*/", "\\web*"]) {
    assertThrows(() => select(word), Error, `no host in the tree's registry.d matches ${word}`);
  }
});

Deno.test("a name that ssh could read as an option is refused", () => {
  assertThrows(() => select("-v"), Error, "cannot be the name of a host");
});
