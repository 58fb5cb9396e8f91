import { basename, dirname } from "@std/path/posix";
import { hasProgram, isDir, readText, saveFile } from "../../../system/fs/files.ts";
import { outputTail, searchPath } from "../../../system/process/exec.ts";
import type { System } from "../../../system/system.ts";
import { matchesPattern, parseSettings, type Settings } from "./login_rules.ts";

const MAIN_FILES = ["/etc/ssh/sshd_config", "/usr/etc/ssh/sshd_config", "/usr/local/etc/ssh/sshd_config"];
const MOST_CONNECTIONS = 16;
/** These only fill in `sshd -T -C`, which opens no connection. */
const ANY_CONNECTION = { addr: "192.0.2.1", host: "client.invalid", laddr: "192.0.2.2", lport: "22" };
const CRITERIA: Record<string, string> = {
  address: "addr",
  host: "host",
  localaddress: "laddr",
  localport: "lport",
};

/** The text of sshd_config, which comes first, and of all that it includes, by path. */
export type ConfigFiles = Readonly<Record<string, string>>;

/** sshd does not accept its configuration. */
export class InvalidConfig extends Error {}

export function hasSshd(system: System): boolean {
  return hasProgram(system, "sshd", searchPath());
}

export function readConfigFiles(system: System): ConfigFiles {
  const files: Record<string, string> = {};
  const main = MAIN_FILES.find((it) => system.stat(it)) ?? MAIN_FILES[0]!;
  function read(path: string): void {
    if (path in files || system.stat(system.resolve(path))?.type !== "file") return;
    files[path] = readText(system, path) ?? "";
    for (const word of listArguments(files[path], "include").flat()) {
      expandGlob(system, word.startsWith("/") ? word : `${dirname(main)}/${word}`).forEach(read);
    }
  }
  read(main);
  return files;
}

/** Lists the paths that one of the two lacks, or has with another text. */
export function listDifferences(a: ConfigFiles, b: ConfigFiles): string[] {
  return Object.keys({ ...a, ...b }).filter((path) => a[path] !== b[path]);
}

/** Writes the files below a directory, where they include each other. Resolves to the path of the main one. */
export async function copyConfig(system: System, files: ConfigFiles, dir: string): Promise<string> {
  const [main = MAIN_FILES[0]!] = Object.keys(files);
  const relocate = (word: string): string =>
    `"${dir}${word.startsWith("/") ? "" : `${dirname(main)}/`}${word}"`;
  for (const [path, text] of Object.entries({ [main]: "", ...files })) {
    const content = text.replace(
      /^[ \t]*include[ \t=].*/gim,
      (line) => `Include ${listArguments(line, "include").flat().map(relocate).join(" ")}`,
    );
    await saveFile(system, dir + path, { content, mode: 0o600 });
  }
  return dir + main;
}

/** Makes up a connection for each Match line that depends on one, since an admin may come from just there. */
export function sampleConnections(config: string): string[] {
  const samples = listArguments(config, "match").flatMap((words) => {
    let variants = [ANY_CONNECTION];
    for (const [index, word] of words.entries()) {
      const field = CRITERIA[word.toLowerCase()];
      if (!field) continue;
      const patterns = (words[index + 1] ?? "").split(",").filter((it) => it && !it.startsWith("!"));
      const values = patterns.map((it) => it.replace(/\/\d+$/, "").replace(/[*?]/g, "1"));
      variants = variants.flatMap((it) => values.map((value) => ({ ...it, [field]: value })));
    }
    return variants;
  });
  const specs = [ANY_CONNECTION, ...samples].map((it) =>
    Object.entries(it).map((pair) => pair.join("=")).join()
  );
  return [...new Set(specs)].slice(0, MOST_CONNECTIONS);
}

/** Returns a function that asks sshd for a user's settings, once for each kind of connection. */
export function settingsReader(
  system: System,
  files: ConfigFiles,
  copy?: string,
): (user: string) => Promise<Settings[]> {
  const config = Object.values(files).join("\n");
  const connections = sampleConnections(config);
  const dependsOnUser = listArguments(config, "match").flat().some((it) => /^(user|group)\b/i.test(it));
  const answers = new Map<string, Settings[]>();
  return async (name) => {
    const user = dependsOnUser ? name : "root";
    if (!answers.has(user)) {
      const all = [];
      for (const [index, connection] of connections.entries()) {
        const exit = await system.query([
          "sshd",
          "-T",
          ...copy ? ["-f", copy] : [],
          "-C",
          `user=${user},${connection}`,
        ]);
        if (exit.ok) all.push(parseSettings(exit.stdout));
        else if (index === 0) throw new InvalidConfig(outputTail(exit).split("\n")[0]);
      }
      answers.set(user, all);
    }
    return answers.get(user)!;
  };
}

/** Gives the words after the keyword, for each line that has it. */
function listArguments(config: string, keyword: string): string[][] {
  return [...config.matchAll(new RegExp(`^[ \\t]*${keyword}[ \\t=]+(.*)`, "gim"))].map(([, rest = ""]) =>
    [...rest.matchAll(/"([^"]*)"|[^\s=]+/g)].map(([word, quoted]) => quoted ?? word)
  );
}

function expandGlob(system: System, pattern: string): string[] {
  if (!/[*?]/.test(pattern)) return [pattern];
  return expandGlob(system, dirname(pattern)).filter((dir) => isDir(system, dir)).flatMap((dir) =>
    system.list(dir).filter((name) => matchesPattern(name, basename(pattern))).map((name) => `${dir}/${name}`)
  );
}
