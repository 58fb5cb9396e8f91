import { hasProgram, readText } from "../../../system/fs/files.ts";
import { searchPath } from "../../../system/process/exec.ts";
import type { System } from "../../../system/system.ts";
import type { Account } from "./login_rules.ts";

/** What a rule that gives a root shell asks for: nothing, or the account's password. */
export type RootRule = "free" | "password";

const ROOT_SHELL = /^(ALL|\S*\/(su( -)?|(ba|da|z|k|c|tc)?sh))$/;
const TIMEOUT_S = 60;

export async function findRootRule(system: System, account: Account): Promise<RootRule | undefined> {
  const rules: (RootRule | undefined)[] = [];
  if (hasProgram(system, "sudo", searchPath())) {
    const { stdout } = await system.query(["sudo", "-n", "-l", "-U", account.name], { timeout: TIMEOUT_S });
    rules.push(parseSudoList(stdout));
  }
  if (hasProgram(system, "doas", searchPath())) {
    const dropIns = system.list("/etc/doas.d").map((name) => `/etc/doas.d/${name}`);
    const paths = ["/etc/doas.conf", "/usr/local/etc/doas.conf", ...dropIns];
    rules.push(parseDoasRules(paths.map((path) => readText(system, path) ?? "").join("\n"), account));
  }
  return rules.includes("free") ? "free" : rules.find(Boolean);
}

/** Reads the output of `sudo -l`, in which the last rule that matches decides. */
export function parseSudoList(output: string): RootRule | undefined {
  const [defaults = "", rules = ""] = output.replace(/\n {8}/g, " ").split(/^User .* may run .*$/m);
  const asksOwnPassword = !/[\s,](!authenticate|rootpw|targetpw|runaspw)\b/.test(defaults);
  let found: RootRule | undefined;
  for (const [, users = "", commands = ""] of rules.matchAll(/^\s+\(([^:)]*)[^)]*\) (.*)$/gm)) {
    const targets = users.split(",").map((it) => it.trim());
    if (targets.includes("!root") || !targets.some((it) => ["ALL", "root", "#0"].includes(it))) continue;
    let asks = asksOwnPassword;
    for (const item of commands.split(", ")) {
      const [, tags = "", command = ""] = /^((?:[A-Z_]+(?::|=\S+) )*)(.*)$/.exec(item.trim())!;
      if (tags.includes("PASSWD:")) asks = asksOwnPassword && !tags.includes("NOPASSWD:");
      if (command === "!ALL") found = undefined;
      else if (!command.startsWith("!") && ROOT_SHELL.test(command)) found = asks ? "password" : "free";
    }
  }
  return found;
}

/** In doas.conf too, the last rule that matches decides. */
export function parseDoasRules(
  text: string,
  { name, uid, groups }: Pick<Account, "name" | "uid" | "groups">,
): RootRule | undefined {
  const identities = [name, String(uid), ...groups.map((it) => `:${it}`)];
  const rule =
    /^(permit|deny)((?:\s+(?:nopass|nolog|persist|keepenv|setenv\s*\{.*?\}))*)\s+(\S+)(\s+as\s+root)?$/;
  let found: RootRule | undefined;
  for (const line of text.split("\n")) {
    const [, action, options = "", identity = ""] = rule.exec(line.replace(/#.*/, "").trim()) ?? [];
    if (!identities.includes(identity)) continue;
    found = action === "deny" ? undefined : /\bnopass\b/.test(options) ? "free" : "password";
  }
  return found;
}
