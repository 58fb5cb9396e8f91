import { readText } from "../../../system/fs/files.ts";
import { isWithin, parentDirs } from "../../../system/fs/paths.ts";
import type { System } from "../../../system/system.ts";
import { type Account, type Credentials, setting, type Settings } from "./login_rules.ts";

/** Any user can put a file of any size where sshd looks for keys. */
const LARGEST_FILE = 4 << 20;
const KEY_LINE = /^(?:((?:[^\s"]|"(?:\\.|[^"\\])*")+)\s+)??((?:ssh|ecdsa|sk)-[\w@.-]+)\s+(AAAA[\w+/]+=*)/;

interface Key {
  type: string;
  blob: string;
  isAuthority: boolean;
}

/** Lists the keys of an authorized_keys file that give a command line. */
export function parseAuthorizedKeys(text: string, now = new Date()): Key[] {
  const today = now.toISOString().slice(0, 10).replaceAll("-", "");
  return text.split("\n").flatMap((line) => {
    const [, options = "", type, blob] = KEY_LINE.exec(line.trim()) ?? [];
    const names = options.replace(/"(\\.|[^"\\])*"/g, "").toLowerCase().split(",");
    const hasExpired = (/expiry-time="(\d{8})/i.exec(options)?.[1] ?? today) < today;
    if (!type || !blob || options.startsWith("#") || names.includes("command=") || hasExpired) return [];
    return [{ type, blob, isAuthority: names.includes("cert-authority") }];
  });
}

/** Lists every file from which sshd learns the account's keys. */
export function listKeyFiles(account: Account, settings: Settings): string[] {
  return ["authorizedkeysfile", "authorizedprincipalsfile", "trustedusercakeys", "revokedkeys"]
    .flatMap((keyword) => expandPaths(account, setting(settings, keyword)));
}

export function readCredentials(system: System, account: Account, settings: Settings): Credentials {
  const keytab = !!system.stat("/etc/krb5.keytab");
  const paths = (keyword: string): string[] => expandPaths(account, setting(settings, keyword));
  try {
    const [revoked = ""] = paths("revokedkeys").map((path) => readSmallFile(system, path));
    // sshd refuses every key if it cannot read the list of those that are revoked.
    if (paths("revokedkeys").some((path) => !system.stat(path))) {
      return { keyTypes: [], otherKeys: false, keytab };
    }
    const readKeys = (path: string): Key[] =>
      parseAuthorizedKeys(readSmallFile(system, path)).filter(({ blob }) => !revoked.includes(blob));
    const isStrict = setting(settings, "strictmodes") === "yes";
    const keys = paths("authorizedkeysfile").filter((path) =>
      !isStrict || hasSafeModes(system, account, path)
    )
      .flatMap(readKeys);
    const otherKeys = !!account.remote || setting(settings, "authorizedkeyscommand") !== "none" ||
      keys.some((it) => it.isAuthority) || paths("trustedusercakeys").flatMap(readKeys).length > 0;
    return { keyTypes: keys.map(({ type }) => type), otherKeys, keytab };
  } catch {
    // sshd reads as the user, who may see what root cannot, as on NFS.
    return { keyTypes: [], otherKeys: true, keytab };
  }
}

function expandPaths({ name, uid, home }: Account, value: string): string[] {
  const tokens: Record<string, string> = { "%%": "%", "%h": home, "%u": name, "%U": String(uid) };
  return value.split(" ").filter((it) => it && it !== "none")
    .map((it) => it.replace(/^~\//, "").replace(/%./g, (token) => tokens[token] ?? token))
    .map((it) => it.startsWith("/") ? it : `${home.replace(/\/$/, "")}/${it}`);
}

function readSmallFile(system: System, path: string): string {
  const stat = system.stat(system.resolve(path));
  return stat?.type === "file" && (stat.size ?? 0) <= LARGEST_FILE ? readText(system, path) ?? "" : "";
}

/** Debian's sshd lets a user's own group write, so only another group counts against a file. */
function hasSafeModes(system: System, { uid, gid, home }: Account, path: string): boolean {
  const [real, realHome] = [system.resolve(path), system.resolve(home)];
  const checked = [...parentDirs(real), real].filter((it) =>
    !isWithin(real, realHome) || isWithin(it, realHome)
  );
  return checked.map((it) => system.stat(it)).every((stat) =>
    stat && [0, uid].includes(stat.uid) && !(stat.mode & (stat.gid === gid ? 0o002 : 0o022))
  );
}
