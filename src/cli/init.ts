import { Ledger } from "../engine/ledger.ts";
import { lock } from "../engine/lock.ts";
import { checkName } from "../playbook/names.ts";
import { recorded, register, registryPath } from "../playbook/registry.ts";
import { isDir, makeDirs, readText, saveFile } from "../system/files.ts";
import { realSystem } from "../system/real.ts";
import type { Command } from "./command.ts";
import type { Context } from "./context.ts";
import { install } from "./install.ts";

const DEFAULTS = `# Configuration for every host: one key=value a line. A value is text, exactly as typed.
#
# Later files win:
#   1. a playbook's etc/defaults and etc/os.d/
#   2. this file
#   3. os.d/KEY, for each of the keys that \`tend sysinfo\` lists
#   4. hosts.d/HOST, which \`tend var KEY VALUE\` writes
#
# \`tend var --explain KEY\` shows where a value comes from.

#ssh.port=22
#ssh.password_authentication=no
#motd.text=Ask before you reboot this.
`;

const DENO_JSON = `{
  "imports": { "tend": "./tend.d.ts" }
}
`;

export const init: Command = {
  name: "init",
  summary: "make the tree and record this host's name; safe to repeat",
  async run(context) {
    const { system, treeDir } = context;
    context.requireRoot();
    const host = context.hostName() ?? checkName("host", Deno.hostname());
    const tree = context.treeFor(host);
    const state = context.state();
    makeDirs(realSystem, system.locate("/")); // --root may name a new directory.
    using _lock = lock(state);
    const renamed = state.hostName() !== host;
    const ledger = new Ledger(state);
    const added = recorded(ledger).filter((name) => ledger.isAdded(name));

    const fresh = !isDir(system, treeDir);
    const written = await writeTree(context);
    // A renamed host starts with the playbooks that it has, or its next sync would delete them.
    if (!system.stat(registryPath(tree)) && await register(tree, added)) written.push(registryPath(tree));
    if (fresh) context.say("changed", `created ${system.locate(treeDir)}`);
    else for (const path of written) context.say("changed", `wrote ${system.locate(path)}`);

    if (renamed) {
      await state.recordHostName(host);
      context.say("changed", `this host is ${host}`);
    }
    if (system.live && system.privileged) await install(context, { replace: true });
    if (!context.output.json) context.say("info", "Next: tend list, tend add NAME, tend schedule");
    return { host, tree: system.locate(treeDir), state: system.locate(state.dir) };
  },
};

/** Resolves to the files that it wrote. */
async function writeTree({ system, treeDir, assets }: Context): Promise<string[]> {
  for (const dir of ["playbooks.d", "os.d", "hosts.d"]) makeDirs(system, `${treeDir}/${dir}`);
  const files = { "defaults": DEFAULTS, "deno.json": DENO_JSON, "tend.d.ts": assets["tend.d.ts"] ?? "" };
  const written: string[] = [];
  for (const [name, content] of Object.entries(files)) {
    const path = `${treeDir}/${name}`;
    // The types follow the program. The rest is the admin's.
    if (name === "tend.d.ts" ? readText(system, path) === content : system.stat(path)) continue;
    await saveFile(system, path, { content });
    written.push(path);
  }
  return written;
}
