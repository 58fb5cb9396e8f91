import { assert, assertEquals } from "@std/assert";
import { existsSync } from "@std/fs/exists";
import { COMMANDS } from "../../src/cli/command_list.ts";
import { GLOBAL_FLAGS } from "../../src/cli/command_spec.ts";
import { parse } from "../../src/cli/parse.ts";
import { CHECKOUT, put, scratch, sh } from "../support/shell.ts";
import { codeBlocks, filesIn } from "../support/transcript.ts";

const read = (path) => Deno.readTextFileSync(`${CHECKOUT}/${path}`);
const PAGES = ["README.md", "CONTRIBUTING.md", ...filesIn("docs", ".md")];

Deno.test("the TypeScript in the manual type-checks", async () => {
  using dir = scratch();
  const parts = read("src/api.ts").match(/^export interface Host \{.*?^\}/ms)[0].match(
    /(?<=^ {2}(readonly )?)\w+(?=[<(:])/gm,
  );
  const examples = PAGES.flatMap((page) =>
    codeBlocks(read(page)).filter(({ language }) => language === "ts").map(({ code }, nth) => {
      const head = code.includes("import type") ? "" : 'import type { Host } from "tend";\n';
      const body = /^export /m.test(code)
        ? code
        : `export async function sync({ ${[...new Set(parts)]} }: Host) {\n${code}}`;
      const name = `${page.replace("/", "-")}-${nth + 1}.ts`;
      put(dir, `/${name}`, head + body);
      return name;
    })
  );
  assert(examples.length > 10);
  put(dir, "/tend.d.ts", read("src/api.ts"));
  put(dir, "/deno.json", '{ "imports": { "tend": "./tend.d.ts" } }');
  const env = { NO_COLOR: "1", DENO: Deno.execPath(), DENO_DIR: `${dir.path}/cache` };
  assertEquals(await sh(`"$DENO" check -q ${examples.join(" ")}`, { cwd: dir.path, env }), {
    code: 0,
    output: "",
  });
});

Deno.test("every link in the manual leads to a page and a heading, and the README lists every page", () => {
  const headingAnchors = (page) =>
    read(page).match(/(?<=^#+ ).*/gm).map((it) =>
      it.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")
    );
  const broken = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!http)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, file, anchor]) => {
      const target = file ? new URL(file, `file:///${page}`).pathname.slice(1) : page;
      return anchor ? !headingAnchors(target).includes(anchor) : !existsSync(`${CHECKOUT}/${target}`);
    }).map(([link]) => `${page}: ${link}`)
  );
  assertEquals(broken, []);
  assertEquals(filesIn("docs", ".md").filter((page) => !read("README.md").includes(`](${page})`)), []);
});

Deno.test("every command has examples that parse, a row in the reference, its flags, and its JSON fields", () => {
  const [reference, json] = read("docs/commands.md").split("## JSON");
  const manual = PAGES.map(read).join("");
  for (const { name, examples, flags = [] } of COMMANDS) {
    assert(examples.length > 0, name);
    for (const line of examples) {
      const words = line.replace(/ [<>|].*/, "").match(/'[^']*'|"[^"]*"|\S+/g);
      assertEquals(parse(words, COMMANDS).command.name, name);
    }
    for (const table of [reference, json]) {
      assert(new RegExp(`^\\| (\`.*\`, )*\`${name}[ \`]`, "m").test(table), name);
    }
    for (const flag of [...flags, ...GLOBAL_FLAGS]) assert(manual.includes(`--${flag.name}`), flag.name);
  }
});
