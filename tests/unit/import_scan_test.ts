import { assertEquals } from "@std/assert";
import { listImports } from "../../src/tree/imports.ts";

Deno.test("the scan lists modules that are named plainly", () => {
  const text = `import a from "./a.ts"; import'./b.ts'; export * from /* c */ "./c.ts";
    export { d } from // d
      "./d.ts"; await import("./e.json", { with: { type: "json" } });`;
  assertEquals(listImports(text), ["./a.ts", "./b.ts", "./c.ts", "./d.ts", "./e.json"]);
});

Deno.test("the scan gives up on any other import", () => {
  const texts = [
    "import(name)",
    'import("./a" + b)',
    "import /* a */ (`./a.ts`)",
    'import a from "\\x2fa.ts"',
    'require("./a.cjs")',
    "createRequire(url)",
    'import.defer("./a.ts")',
  ];
  for (const text of texts) assertEquals(listImports(text), undefined, text);
});

Deno.test("the scan does not take ordinary code or prose for an import", () => {
  const text = `// This is read from
    // a file that we require, and import later.
    export const requires = [import.meta.url, Array.from("ab"), { from: "/a" }, "copied from " + a];`;
  assertEquals(listImports(text), []);
});
