// FreeBSD's pw. /etc/master.passwd has the accounts, and /etc/passwd is made from it.

import { exit, read, refuse, write } from "./common.ts";

const FLAGS = { useradd: "nugcdsmw", usermod: "ngGcdswH", groupadd: "ng", groupmod: "nmd" };
const [verb, ...args] = Deno.args;
const given = {};
while (args.length > 0) {
  const [, flag] = /^-(\w)$/.exec(args.shift()) ?? [];
  if (!flag || !FLAGS[verb]?.includes(flag)) refuse(`pw ${Deno.args.join(" ")}`);
  given[flag] = verb === "useradd" && flag === "m" ||
    (args.shift() ?? exit(64, `pw: -${flag} needs a value`));
}
const name = given.n ?? exit(65, "pw: name or id required");

const load = (path) => read(path).trim().split("\n").map((line) => line.split(":"));
const save = (path, rows) => write(path, rows.map((row) => `${row.join(":")}\n`).join(""));
const [users, groups] = [load("/etc/master.passwd"), load("/etc/group")];
const named = (rows, name) => rows.find((row) => row[0] === name);
const numbered = (rows, id) => rows.find((row) => row[2] === id);
const succeeds = (program, ...args) => new Deno.Command(program, { args }).outputSync().success;
const findGroup = (it) =>
  named(groups, it) ?? numbered(groups, it) ?? exit(67, `pw: group \`${it}' does not exist`);

function add(rows, id, ...rest) {
  if (named(rows, name)) exit(65, `pw: name \`${name}' already exists`);
  if (numbered(rows, id)) exit(65, `pw: id \`${id}' has already been allocated`);
  id ??= String(Math.max(1000, ...rows.map((row) => row[2]).filter((it) => it <= 32000)) + 1);
  rows.push([name, "*", id, ...rest]);
  return rows.at(-1);
}

function setMember(group, user, member) {
  group[3] = [...group[3].split(",").filter((it) => it && it !== user), ...member ? [user] : []].join();
}

if (verb === "groupadd") add(groups, given.g, "");
else if (verb === "groupmod") {
  const group = named(groups, name) ?? exit(65, `pw: unknown group \`${name}'`);
  if (given.m && !succeeds("getent", "passwd", given.m)) exit(67, `pw: user \`${given.m}' does not exist`);
  setMember(group, given.d ?? given.m, !given.d);
} else {
  const user = verb === "useradd"
    ? add(users, given.u, "", "", "0", "0", "User &", `/home/${name}`, "/bin/sh")
    : named(users, name) ?? exit(67, `pw: no such user \`${name}'`);
  // The group of root stays, without a word.
  if (given.g && user[2] !== "0") user[3] = findGroup(given.g)[2];
  user[3] ||= (named(groups, name) ?? add(groups, numbered(groups, user[2]) ? undefined : user[2], ""))[2];
  for (const [flag, column] of Object.entries({ c: 7, d: 8, s: 9 })) {
    user[column] = given[flag] ?? user[column];
  }
  if (given.w) user[1] = { no: "*", none: "" }[given.w] ?? refuse(`-w ${given.w}`);
  if (given.H) {
    if (given.H !== "0") refuse(`-H ${given.H}`);
    user[1] = (await new Response(Deno.stdin.readable).text()).slice(0, 128).split("\n")[0];
    if (!/^[^:]+$/.test(user[1])) exit(65, "pw: bad encrypted password");
  }
  if (given.G !== undefined) {
    const kept = given.G.split(",").filter(Boolean).map(findGroup);
    for (const group of groups) setMember(group, name, kept.includes(group));
  }
  // Even a directory that was there changes hands.
  if (given.m) succeeds("install", "-d", "-o", user[2], "-g", user[3], user[8]);
}
save("/etc/group", groups);
save("/etc/master.passwd", users);
save("/etc/passwd", users.map((row) => [row[0], "*", row[2], row[3], ...row.slice(7)]));
