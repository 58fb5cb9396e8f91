import { assertEquals } from "@std/assert";
import { walkSync } from "@std/fs/walk";
import { dirname, join, relative } from "@std/path/posix";
import { CHECKOUT } from "../support/shell.ts";

/** Each may import those that follow it. */
const LAYERS = [
  "cli",
  "fleet",
  "playbook",
  "engine",
  "resources",
  "backends",
  "config",
  "platform",
  "system",
  ".",
];

const SRC = `${CHECKOUT}/src`;
const imports = [...walkSync(SRC, { exts: [".ts"] })].flatMap(({ path }) =>
  [...Deno.readTextFileSync(path).matchAll(/^(?:import|export) (type )?(?:[^;]*? from )?"([^"]+)"/gm)].map((
    [, type, name],
  ) => ({
    from: relative(SRC, path),
    to: name.startsWith(".") ? relative(SRC, join(dirname(path), name)) : name,
    type,
  }))
);
const own = imports.filter(({ to }) => to.endsWith(".ts"));

Deno.test("imports run down the layers", () => {
  const rank = (path) => LAYERS.indexOf(dirname(path).split("/")[0]);
  assertEquals(own.filter(({ from, to }) => rank(from) < 0 || rank(to) < rank(from)), []);
  assertEquals(new Set(own.map(({ to }) => rank(to))).size, LAYERS.length);
});

Deno.test("no module needs itself in order to load", () => {
  let left = own.filter(({ type }) => !type);
  let count = -1;
  while (count !== left.length) {
    count = left.length;
    left = left.filter(({ from, to }) =>
      left.some((it) => it.from === to) && left.some((it) => it.to === from)
    );
  }
  assertEquals(left, []);
});

Deno.test("what is slow to set up is loaded only when it is needed", () => {
  assertEquals(imports.filter(({ to, type }) => !type && /^(node:|age-encryption|modern-tar)/.test(to)), []);
});
