// FreeBSD's pkg, after 2.3.1 and 2.8.4, and the base system's stub until that has been bootstrapped.
// It acts as if pkg.conf had AUTOCLEAN and AUTOREMOVE on.

import { exit, place, read, refuse, source, write } from "./common.ts";

const [REAL, STATE] = ["/usr/local/sbin/pkg", "/var/db/pkg/state.json"];
const args = [...Deno.args];
const [, option] = args[0] === "-o" ? args.splice(0, 2) : [];
if (option && option !== "AUTOCLEAN=no") refuse(option);
if (Deno.env.get("AUTOREMOVE") !== "no") refuse("what AUTOREMOVE would take");
const call = args.splice(0, args[0] === "set" ? 4 : 2).join(" ");
const [verb, flags] = call.split(" ");
if (args.some((arg) => arg.startsWith("-"))) refuse(args.join(" "));

if (read(REAL) === undefined) {
  if (call !== "bootstrap -y") exit(1, "The package management tool is not yet installed on your system.");
  Deno.copyFileSync("/usr/sbin/pkg", REAL);
  exit(0);
}

const state = JSON.parse(read(STATE) ?? '{ "installed": [], "index": [], "cache": [] }');
const named = (rows, name) => rows.findLast((row) => [row.name, `misc/${row.name}`].includes(name));

function lock(kind) {
  if (read("/tmp/held") === undefined) return;
  exit(1, `pkg: Cannot get an ${kind} lock on a database, it is locked by another process`);
}

function withDependants(rows) {
  const more = state.installed.filter((row) => !rows.includes(row) && named(rows, row.needs));
  return more.length > 0 ? withDependants([...rows, ...more]) : rows;
}

function withNeeds(row) {
  const lacks = row.needs && !named(state.installed, row.needs);
  return [...lacks ? withNeeds({ ...named(state.index, row.needs), automatic: true }) : [], row];
}

function show(coming, going) {
  const list = (rows) => rows.map(({ name, version }) => `\t${name}: ${version}\n`).join("");
  if (coming.length > 0) console.log(`New packages to be INSTALLED:\n${list(coming)}`);
  if (going.length > 0) console.log(`Installed packages to be REMOVED:\n${list(going)}`);
  if (going.length > 0) console.log(`Number of packages to be removed: ${going.length}`);
  if (coming.length > 0) console.log(`Number of packages to be installed: ${coming.length}`);
}

function apply(coming, going) {
  state.installed = state.installed.filter(({ name }) => !named([...coming, ...going], name)).concat(coming);
  for (const { name } of going) place(name);
  for (const { name, version } of coming) place(name, version);
}

function fetch() {
  if (flags === "-CUy") lock("advisory");
  const coming = (args.length > 0 ? args : state.installed.map(({ name }) => name)).flatMap((name) => {
    const [old, row] = [named(state.installed, name), named(state.index, name)];
    if (!row) {
      exit(1, `pkg: No packages available to ${verb} matching '${name}' have been found in the repositories`);
    }
    return old?.version === row.version ? [] : withNeeds({ ...row, automatic: old?.automatic });
  });
  if (flags !== "-CUn") state.cache.push(...coming.map(({ name }) => name));
  // Conflicts are between files, of which the index knows nothing.
  const known = coming.every(({ name }) => state.cache.includes(name)) ? coming : [];
  const going = withDependants(
    known.flatMap((row) => named(state.installed, row.conflicts ?? row.replaces) ?? []),
  );
  show(coming, going);
  if (flags === "-CUn") exit(coming.length > 0 ? 1 : 0);
  if (flags === "-CUy") apply(coming, going);
  if (!option) state.cache = [];
}

if (call === "query -a" && args.join() === "%n\\t%v\\t%o\\t%a") {
  for (const { name, version, automatic } of state.installed) {
    console.log([name, version, `misc/${name}`, automatic ? 1 : 0].join("\t"));
  }
  exit(0);
} else if (call === "update") {
  state.index = source();
} else if (/^(install|upgrade) -CU(Fy|n|y)$/.test(call)) {
  fetch();
} else if (/^delete -C[ny]$/.test(call)) {
  if (flags === "-Cy") lock("advisory");
  const going = withDependants(args.flatMap((name) => named(state.installed, name) ?? []));
  if (going.length === 0) exit(1, `No packages matched for pattern '${args[0]}'`);
  show([], going);
  if (flags === "-Cy") apply([], going);
} else if (/^set -Cy -A [01]$/.test(call) && args.length === 1) {
  lock("exclusive");
  const row = named(state.installed, args[0]) ?? exit(1, `pkg: No package(s) matching ${args[0]}`);
  row.automatic = call.endsWith("1");
} else if (call === "add -fA" && args.join() === "t-lib-1.pkg") {
  apply([{ name: "t-lib", version: "1", automatic: true }], []);
} else refuse(call);
write(STATE, JSON.stringify(state));
