import { Failure } from "../../errors.ts";
import { saveFile } from "../../system/fs/files.ts";
import type { Command } from "../command.ts";

export const create: Command = {
  name: "new",
  operands: "NAME",
  count: [1, 1],
  summary: "start a playbook in the tree",
  examples: ["new backup"],
  async run(context) {
    const [name = ""] = context.input.operands;
    const { system } = context;
    const tree = context.tree();
    const dir = tree.playbookDir(name);
    const path = system.locate(dir);
    if (system.stat(dir)) throw new Failure(`${path} already exists`, "Choose another name.");
    for (const [file, content] of Object.entries(skeleton(name))) {
      await saveFile(system, `${dir}/${file}`, { content });
    }
    context.say("changed", `created ${path}`);
    if (tree.bundled.includes(name)) context.say("warning", `it takes the place of the bundled ${name}`);
    context.say("info", `Edit its playbook.ts, then run: tend add ${name}`);
    return { name, path };
  },
};

function skeleton(name: string): Record<string, string> {
  return {
    "description.txt": "Writes an example file\n",
    "etc/defaults": `# The tree's defaults, os.d and hosts.d override these.\n${name}.greeting=Hello\n`,
    "share/example.conf": `\${${name}.greeting} from \${platform.fqdn}\n`,
    "playbook.ts": `import type { Host } from "tend";

// Runs on \`tend add ${name}\` and on every \`tend sync\`. \`tend del ${name}\` puts back what was there.
export async function sync({ file }: Host): Promise<void> {
  await file.template("/etc/tend-${name}.example", "example.conf", { mode: "0644" });
}
`,
  };
}
