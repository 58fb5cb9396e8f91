import { assertEquals } from "@std/assert";
import { readDatabase } from "../../src/resources/package/backends/portage.ts";
import { rootedSystem } from "../../src/system/rooted.ts";
import { put, scratch } from "../support/shell.ts";

/** Each entry is a directory of the database, and after a colon its slot. */
function rows(entries, world = "") {
  using dir = scratch();
  const system = rootedSystem(dir.path);
  for (const [entry, slot = "0"] of entries.split(" ").map((it) => it.split(":"))) {
    put(dir, `/var/db/pkg/${entry}/SLOT`, `${slot}\n`);
  }
  put(dir, "/var/lib/portage/world", world);
  return readDatabase(system);
}

Deno.test("Portage's version is the end of an entry, and an unfinished merge is no package", () => {
  const found = rows("a/font-100dpi-1.0.4 a/ssh-9.8_p1-r2 a/tz-2024b a/-MERGING-vim-9");
  assertEquals(found.map(({ name, version }) => `${name} ${version}`).sort(), [
    "a/font-100dpi 1.0.4",
    "a/ssh 9.8_p1-r2",
    "a/tz 2024b",
  ]);
});

Deno.test("Portage's world file wants a slot by name, or else the newest", () => {
  const marks = (world) =>
    (rows("a/py-3.9:3.9 a/py-3.12:3.12/1", world)).map((it) => `${it.aliases.at(-1)} ${it.automatic}`);
  assertEquals(marks("a/py::gentoo\n"), ["py:3.12 false", "py:3.9 true"]);
  assertEquals(marks("a/py:3.9\n"), ["py:3.9 false", "py:3.12 undefined"]);
});

Deno.test("a name without a category is never an account, and a virtual only for want of another", () => {
  const found = rows("acct-user/nginx-0 acct-group/nginx-0 virtual/ssh-0 a/ssh-1 virtual/cron-0");
  const meant = (name) => found.filter((it) => it.aliases.includes(name)).map((it) => it.name);
  assertEquals(["nginx", "ssh", "cron"].map(meant), [[], ["a/ssh"], ["virtual/cron"]]);
});
