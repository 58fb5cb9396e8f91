import { findRow, lookUpAccount } from "../../../platform/accounts.ts";
import { isExecutable, readText } from "../../../system/fs/files.ts";
import type { System } from "../../../system/system.ts";
import { type Account, DIRECTORY, NO_SHELL, type Settings, splitUserPattern } from "./login_rules.ts";

const LOCAL_SOURCES = ["files", "compat", "systemd", "mymachines", "db", "cache", "altfiles", "usrfiles"];
const DAY_MS = 86_400_000;

export function listLocalAccounts(system: System): Account[] {
  const groups = readRows(system, "/etc/group");
  const shadow = new Map(readRows(system, "/etc/shadow").map((row) => [row[0], row]));
  const master = new Map(readRows(system, "/etc/master.passwd").map((row) => [row[0], row]));
  return readRows(system, "/etc/passwd").map(([name = "", inline = "", uid, gid, , home = "/", shell]) => {
    const hash = (shadow.get(name) ?? master.get(name))?.[1] ?? inline;
    const expires = Number(shadow.get(name)?.[7]) * DAY_MS || Number(master.get(name)?.[6]) * 1000;
    const own = groups.filter(([, , id, members = ""]) => id === gid || members.split(",").includes(name));
    const hasShell = !shell || (!NO_SHELL.test(shell) && isExecutable(system, shell));
    const hasExpired = expires > 0 && expires < Date.now();
    return {
      name,
      uid: Number(uid),
      gid: Number(gid),
      home,
      groups: own.map(([group = ""]) => group),
      password: classifyHash(hash),
      barred: !hasShell ? `its shell is ${shell}` : hasExpired ? "it has expired" : undefined,
    };
  });
}

/** Gives the accounts of a directory that the settings name, and one that stands for all the others. */
export async function listRemoteAccounts(system: System, all: readonly Settings[]): Promise<Account[]> {
  const named = (keyword: string): string[] => [...new Set(all.flatMap((it) => it[keyword] ?? []))];
  const common = { uid: -1, gid: -1, home: "/nonexistent", password: "usable", remote: true } as const;
  const accounts: Account[] = [];
  for (const name of new Set(named("allowusers").map((it) => splitUserPattern(it).user))) {
    if (/[*?]/.test(name) || !(await lookUpAccount(system, "passwd", name))?.remote) continue;
    accounts.push({ ...common, name, groups: await listRemoteGroups(system, named("allowgroups"), name) });
  }
  if (!usesDirectory(system)) return accounts;
  const groups = await listRemoteGroups(system, named("allowgroups"));
  return [...accounts, { ...common, name: DIRECTORY, groups }];
}

/** Picks the groups that a directory's account may be in. */
async function listRemoteGroups(system: System, names: string[], user?: string): Promise<string[]> {
  const passwd = readText(system, "/etc/passwd");
  const groups = [];
  for (const name of names) {
    const found = await lookUpAccount(system, "group", name);
    const members = found?.row[3]?.split(",").filter(Boolean) ?? [];
    if (found?.remote || members.some((it) => user ? it === user : !findRow(passwd, it))) groups.push(name);
  }
  return groups;
}

function usesDirectory(system: System): boolean {
  const line = /^\s*passwd:([^#\n]*)/m.exec(readText(system, "/etc/nsswitch.conf") ?? "")?.[1] ?? "";
  const sources = line.replace(/\[.*?\]/g, " ").split(/\s+/).filter((it) =>
    it && !LOCAL_SOURCES.includes(it)
  );
  // Red Hat lists sss on hosts that have never joined a domain.
  const hasSssd = !!system.stat("/etc/sssd/sssd.conf") || system.list("/etc/sssd/conf.d").length > 0;
  return sources.some((it) => it !== "sss" || hasSssd) || /^\+/m.test(readText(system, "/etc/passwd") ?? "");
}

function classifyHash(hash: string): Account["password"] {
  if (hash === "") return "empty";
  if (/^(!|\*LOCKED\*)/.test(hash)) return "locked";
  return /^(\$.+\$.|[\w./]{13,}$)/.test(hash) ? "usable" : "none";
}

function readRows(system: System, path: string): string[][] {
  const lines = (readText(system, path) ?? "").split("\n");
  return lines.filter((line) => /^[^#+-].*:/.test(line)).map((line) => line.split(":"));
}
