import { makeDirs, readText, saveFile } from "../system/fs/files.ts";
import type { Context } from "./context.ts";

export const DEFAULTS =
  `# Configuration for every host: one key=value a line. A value is text, exactly as typed.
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

export function scaffoldFiles({ assets }: Context): Record<string, string> {
  return { "defaults": DEFAULTS, "deno.json": DENO_JSON, "tend.d.ts": assets["tend.d.ts"] ?? "" };
}

/** Writes what a new tree starts with, and resolves to the files that it wrote. */
export async function writeTree(context: Context): Promise<string[]> {
  const { system, treeDir } = context;
  for (const dir of ["playbooks.d", "os.d", "hosts.d"]) makeDirs(system, `${treeDir}/${dir}`);
  const written: string[] = [];
  for (const [name, content] of Object.entries(scaffoldFiles(context))) {
    const path = `${treeDir}/${name}`;
    // tend.d.ts must match this version of tend. The other files are the admin's, and are never overwritten.
    if (name === "tend.d.ts" ? readText(system, path) === content : system.stat(path)) continue;
    await saveFile(system, path, { content });
    written.push(path);
  }
  return written;
}
