import { resolve } from "@std/path/posix";
import { Ledger } from "../engine/ledger.ts";
import { lock } from "../engine/lock.ts";
import { checkSource, copyTree, registeredName } from "../playbook/bash/import.ts";
import { checkName } from "../playbook/names.ts";
import { recorded, register, registered, registryPath } from "../playbook/registry.ts";
import type { Tree } from "../playbook/tree.ts";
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
  flags: [{ name: "from", value: "DIR", summary: "copy a Bashtard tree, and adopt this host's playbooks" }],
  async run(context) {
    const { system, treeDir } = context;
    context.requireRoot();
    const from = context.flag("from");
    const source = from && checkSource(system, resolve(system.live ? "." : "/", from), treeDir);
    const host = context.hostName() ??
      checkName("host", source ? registeredName(system, source, Deno.hostname()) : Deno.hostname());
    const tree = context.treeFor(host);
    const state = context.state();
    makeDirs(realSystem, system.locate("/")); // --root may name a new directory.
    using _lock = lock(state);
    const renamed = state.hostName() !== host;
    const ledger = new Ledger(state);
    const added = recorded(ledger).filter((name) => ledger.isAdded(name));

    const fresh = !isDir(system, treeDir);
    const adopted = source ? await adopt(context, { source, tree, ledger }) : undefined;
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
    const next = source ? "stop Bashtard's cron job, then: tend diff --sandbox" : "tend list, tend add NAME";
    if (!context.output.json) context.say("info", `Next: ${next}, tend schedule`);
    return { host, tree: system.locate(treeDir), state: system.locate(state.dir), adopted };
  },
};

/** Copies a tree, and takes what it has registered for added, so that no `add` runs again. Resolves to that. */
async function adopt(
  context: Context,
  { source, tree, ledger }: { source: string; tree: Tree; ledger: Ledger },
): Promise<string[]> {
  const { system } = context;
  const origin = context.treeFor(tree.host, source);
  const known = system.stat(registryPath(origin)) !== undefined;
  const names = (known ? registered(origin) : []).filter((name) => !ledger.isAdded(name));
  // What an earlier `init` has left holds nothing of the admin's.
  const expendable = (path: string): boolean =>
    system.stat(path)?.type === "file" && ["", DEFAULTS].includes(readText(system, path) ?? "");
  const copy = { source, tree: system.resolve(tree.dir), expendable };
  if (await copyTree(system, copy)) context.say("changed", `copied ${system.locate(source)}`);
  for (const name of names) ledger.updatePlaybook(name, { added: true });
  await ledger.close();
  for (const playbook of names) context.output.report({ type: "changed", playbook, message: "adopted" });
  if (!known) {
    context.say("warning", `${system.locate(registryPath(origin))} is missing, so nothing is adopted`);
  }
  return names;
}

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
