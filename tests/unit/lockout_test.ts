import { assertEquals } from "@std/assert";
import { parseAuthorizedKeys } from "../../src/runner/safeguards/lockout/credentials.ts";
import {
  type Account,
  type Credentials,
  DIRECTORY,
  findObstacle,
  parseSettings,
} from "../../src/runner/safeguards/lockout/login_rules.ts";
import { parseDoasRules, parseSudoList } from "../../src/runner/safeguards/lockout/privileges.ts";
import { sampleConnections } from "../../src/runner/safeguards/lockout/sshd_config.ts";
import { findLockout, REACH, type Survey } from "../../src/runner/safeguards/lockout/verdict.ts";

const ANN: Account = {
  name: "ann",
  uid: 1000,
  gid: 1000,
  home: "/home/ann",
  groups: ["ann", "ops"],
  password: "locked",
};
const KEY: Credentials = { keyTypes: ["ssh-rsa"], otherKeys: false, keytab: false };
const NO_KEY: Credentials = { ...KEY, keyTypes: [] };

function getsIn(dump: string, account: Partial<Account> = {}, credentials = KEY): boolean {
  return !findObstacle({ ...ANN, ...account }, parseSettings(`${dump}\nusepam yes`), credentials);
}

Deno.test("the lists of users and groups are read as sshd reads them", () => {
  const open = [
    "",
    "allowusers bo\nallowusers a?n",
    "allowusers ann@10.*",
    "denyusers ann@10.*",
    "allowgroups op*",
  ];
  const shut = [
    "allowusers ann root",
    "allowusers ann,root",
    "allowusers a.n",
    "denyusers *@*",
    "denygroups ops",
    "allowusers ann\nallowgroups wheel",
  ];
  assertEquals(open.filter((it) => !getsIn(it)), []);
  assertEquals(shut.filter((it) => getsIn(it)), []);
});

Deno.test("an account needs what a whole chain of methods asks for", () => {
  const open = [
    "authenticationmethods password publickey",
    "pubkeyacceptedalgorithms rsa-sha2-512",
    "kbdinteractiveauthentication yes\nauthenticationmethods publickey,keyboard-interactive:pam",
  ];
  const shut = [
    "authenticationmethods publickey,password",
    "authenticationmethods publickey,publickey",
    "pubkeyacceptedalgorithms ssh-ed25519",
    "usepam no",
    "forcecommand internal-sftp",
    "pubkeyauthentication no\ngssapiauthentication yes",
  ];
  assertEquals(open.filter((it) => !getsIn(it)), []);
  assertEquals(shut.filter((it) => getsIn(it)), []);
});

Deno.test("a password counts only where sshd would take it", () => {
  assertEquals(getsIn("", {}, NO_KEY), false);
  assertEquals(getsIn("", { password: "empty" }, NO_KEY), false);
  assertEquals(getsIn("", { password: "usable" }, NO_KEY), true);
  assertEquals(getsIn("permitrootlogin without-password", { uid: 0, password: "usable" }, NO_KEY), false);
  assertEquals(getsIn("permitrootlogin yes", { uid: 0, password: "usable" }, NO_KEY), true);
});

Deno.test("a directory's accounts count unless the settings leave none of them", () => {
  const directory = { name: DIRECTORY, groups: ["staff"] };
  const dumps = [
    "denyusers d*",
    "allowusers adm-*",
    "allowgroups staff",
    "allowusers anne",
    "allowgroups staf",
    "denyusers *",
  ];
  assertEquals(dumps.map((it) => getsIn(it, directory)), [true, true, true, false, false, false]);
});

Deno.test("a key that is commented out, expired or bound to a command is no way in", () => {
  const starts = [
    "",
    'from="a b,command=" ',
    "cert-authority ",
    "# ",
    "#",
    'command="echo no" ',
    'expiry-time="20010101" ',
  ];
  assertEquals(starts.map((it) => parseAuthorizedKeys(`${it}ssh-ed25519 AAAAC3 ann\r\n`).length), [
    1,
    1,
    1,
    0,
    0,
    0,
    0,
  ]);
});

Deno.test("only a sudo rule that gives a root shell counts", () => {
  const parse = (rules: string, defaults = "env_reset") =>
    parseSudoList(
      `Matching Defaults entries for ann on box:\n    ${defaults}\n\nUser ann may run the following commands on box:\n    ${rules}\n`,
    );
  assertEquals(parse("(ALL : ALL) ALL"), "password");
  assertEquals(parse("(ALL) ALL", "env_reset, targetpw"), "free");
  assertEquals(parse("(root) SETENV: NOPASSWD: /bin/ls,\n        /bin/bash"), "free");
  assertEquals(parse("(ALL) NOPASSWD: ALL\n    (ALL) ALL"), "password");
  assertEquals(parse("(root) NOPASSWD: /usr/bin/systemctl restart app"), undefined);
  assertEquals(parse("(postgres) ALL\n    (ALL, !root) ALL"), undefined);
  assertEquals(parseSudoList("User ann is not allowed to run sudo on box.\n"), undefined);
});

Deno.test("the last doas rule that matches decides", () => {
  const texts = [
    "permit persist :ops",
    "permit nopass ann as root # ok",
    "permit :ops\ndeny ann",
    "permit ann cmd ls",
    "permit ann as www",
  ];
  assertEquals(texts.map((it) => parseDoasRules(it, ANN)), [
    "password",
    "free",
    undefined,
    undefined,
    undefined,
  ]);
});

Deno.test("each Match on the connection gets a sample that it matches", () => {
  const samples = sampleConnections(
    "Match User ann\nmatch Address 10.0.0.0/8,!10.1.*,172.16.* LocalPort 2222",
  );
  assertEquals(samples.map((it) => it.replace(/,host.*,/, " ")), [
    "addr=192.0.2.1 lport=22",
    "addr=10.0.0.0 lport=2222",
    "addr=172.16.1 lport=2222",
  ]);
});

type Fate = keyof typeof REACH | "refused";

function survey(fates: Record<string, Fate>, running = true): Survey {
  const ways = Object.entries(fates).map(([name, fate]) => {
    const reach = fate === "refused" ? REACH.nowhere : REACH[fate];
    const cause = fate === "refused" ? "settings" as const : "account" as const;
    return { name, reach, obstacle: reach ? undefined : { cause, text: fate }, settings: [], keyFiles: [] };
  });
  return { daemon: { running, units: [] }, files: {}, ways };
}

Deno.test("a run is judged by who gets how far before and after it", () => {
  const table: [Record<string, Fate>, Record<string, Fate>, string][] = [
    [{ ann: "root" }, { ann: "nowhere" }, "unattended"],
    [{ ann: "root", bo: "login" }, { ann: "login", bo: "login" }, "unattended"],
    [{ ann: "root", bo: "rule" }, { ann: "nowhere", bo: "rule" }, "unattended"],
    [{ ann: "login" }, { ann: "nowhere" }, "unattended"],
    [{ ann: "root", root: "refused" }, { ann: "nowhere", root: "refused" }, "unattended"],
    [{ ann: "root" }, { ann: "nowhere", bo: "root" }, "never"],
    [{ ann: "root", bo: "root" }, { ann: "refused", bo: "root" }, "never"],
    [{ ann: "nowhere" }, { ann: "refused" }, "never"],
    [{ ann: "root" }, { ann: "refused" }, "always"],
    [{ ann: "root" }, { ann: "refused", bo: "root" }, "always"],
    [{ ann: "root" }, { ann: "nowhere", bo: "refused" }, "always"],
  ];
  for (const [before, after, expected] of table) {
    const isRefused = (unattended: boolean): boolean =>
      !!findLockout(survey(before), survey(after), unattended);
    const verdict = isRefused(true) ? isRefused(false) ? "always" : "unattended" : "never";
    assertEquals(verdict, expected, JSON.stringify([before, after]));
  }
});

Deno.test("without a running sshd, only the way to root is kept", () => {
  const isRefused = (ann: Fate): boolean =>
    !!findLockout(survey({ ann }, false), survey({ ann: "nowhere" }), true);
  assertEquals([isRefused("root"), isRefused("login")], [true, false]);
});
