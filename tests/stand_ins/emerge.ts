// Portage 3.0.82, with packages.txt as the category t, its conflicts and replacements as weak blockers, a package in
// virtual/ for each provided name, and t-base as @system. There is one slot, and no USE flags or masks.

import { exit, place, read, refuse, source, write } from "./common.ts";

const [DATABASE, WORLD, TREE] = ["/var/db/pkg", "/var/lib/portage/world", "/var/db/repos/t.json"];
const SYSTEM = "t/t-base";
const KNOWN =
  `--ask=n --color=n --nospinner --quiet=n --quiet-build=y --autounmask-write=n --autounmask-continue=n
  --ignore-default-opts --sync --pretend --verbose --nodeps --noreplace --exclude=*/* --select=y --select=n --oneshot
  --update --changed-use --deep --depclean --deselect=y`.split(/\s+/);

const has = (flag) => Deno.args.includes(flag);
const words = Deno.args.filter((arg) => !arg.startsWith("-"));
for (const arg of Deno.args) if (arg.startsWith("-") && !KNOWN.includes(arg)) refuse(arg);

const cpv = ({ name, version }) => `${name}-${version}`;
const tree = JSON.parse(read(TREE) ?? "[]");
const world = new Set(read(WORLD)?.match(/\S+/g));
const installed = tree.filter((it) => read(`${DATABASE}/${cpv(it)}/SLOT`));
const current = (name) => installed.find((it) => it.name === name);
const matches = (word) => (it) => [it.name, it.name.split("/")[1], `=${cpv(it)}`].includes(word);
const saveWorld = () => write(WORLD, [...world].sort().map((name) => `${name}\n`).join(""));

function sync() {
  const atom = (name) => name && `t/${name}`;
  const ebuilds = source().flatMap(({ name, version, needs, conflicts, replaces, provides }) => [
    { name: atom(name), version, needs: atom(needs), blocks: atom(conflicts ?? replaces) },
    ...provides ? [{ name: `virtual/${provides}`, version, needs: atom(name) }] : [],
  ]);
  write(TREE, JSON.stringify(ebuilds));
}

function unmerge(it) {
  Deno.removeSync(`${DATABASE}/${cpv(it)}`, { recursive: true });
  if (it.name.startsWith("t/")) place(it.name.slice(2));
}

function depclean() {
  const named = installed.filter((it) => words.some((word) => matches(word)(it)));
  if (named.length === 0) exit(1, `--- Couldn't find '${words[0]}' to depclean.`);
  const users = ({ name }) => installed.filter((it) => it.needs === name && stays(it));
  const stays = (it) => !named.includes(it) || it.name === SYSTEM || users(it).length > 0;
  for (const it of has("--verbose") ? named.filter(stays) : []) {
    console.log(`  ${cpv(it)} pulled in by:`);
    if (it.name === SYSTEM) console.log(`    @system requires ${it.name}`);
    for (const user of users(it)) console.log(`    ${cpv(user)} requires ${it.name}`);
  }
  const going = named.filter((it) => !stays(it));
  if (going.length === 0) console.log(">>> No packages selected for removal by depclean");
  if (has("--pretend")) return;
  if (going.length === 0) exit(1);
  going.forEach(unmerge);
  for (const { name } of going) world.delete(name);
  saveWorld();
}

function deselect() {
  for (const it of installed) if (words.some((word) => matches(word)(it))) world.delete(it.name);
  saveWorld();
}

function merge() {
  const best = (word) =>
    tree.findLast(matches(word)) ?? exit(1, `emerge: there are no ebuilds to satisfy "${word}".`);
  const sets = { "@system": [SYSTEM], "@world": [...world, SYSTEM].filter(current) };
  const named = words.flatMap((word) => sets[word] ?? word).map(best);
  const plan = new Set();
  function visit(it, isNamed) {
    if (it.needs && !has("--nodeps")) visit(best(it.needs), false);
    const old = current(it.name);
    const due = has("--update") ? old !== it && (isNamed || has("--deep")) : isNamed && !has("--noreplace");
    if (!old || due) plan.add(it);
  }
  for (const it of named) visit(it, true);

  // A weak blocker takes away what nothing holds on to.
  const blocked = installed.filter((old) => [...plan].some((it) => it.blocks === old.name));
  const held = blocked.find(({ name }) => world.has(name) || installed.some((it) => it.needs === name));
  for (const it of plan) {
    const change = !current(it.name) ? " N     " : current(it.name) === it ? "  R    " : "    U  ";
    console.log(`[ebuild ${change}] ${cpv(it)}${has("--verbose") ? "::t  0 KiB" : " "}`);
  }
  if (held) {
    console.log(`[blocks B      ] ${held.name} ("${held.name}" is soft blocking ${cpv([...plan].at(-1))})`);
    exit(
      1,
      " * Error: The above package list contains packages which cannot be\n * installed at the same time",
    );
  }
  for (const it of blocked) console.log(`[uninstall     ] ${cpv(it)}${has("--verbose") ? "::t" : ""} `);
  if (has("--pretend")) return;

  for (const it of plan) {
    if (current(it.name)) unmerge(current(it.name));
    write(`${DATABASE}/${cpv(it)}/SLOT`, "0\n");
    if (it.name.startsWith("t/")) place(it.name.slice(2), it.version);
  }
  blocked.forEach(unmerge);
  if (has("--oneshot") || has("--select=n")) return;
  for (const { name } of named) if (name !== SYSTEM) world.add(name);
  saveWorld();
}

if (has("--sync")) sync();
else if (words.length === 0) refuse("a call without packages");
else if (has("--depclean")) depclean();
else if (has("--deselect=y")) deselect();
else merge();
