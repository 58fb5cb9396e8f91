// Alpine's apk, after 2.14.10 and 3.0.6. Where they differ, it is the former.

import { exit, place, read, refuse, source, write } from "./common.ts";

const [WORLD, DATABASE, INDEX] = ["/etc/apk/world", "/lib/apk/db/installed", "/var/cache/apk/index.json"];
const flags = Deno.args.filter((arg) => arg.startsWith("-"));
const [verb, ...names] = Deno.args.filter((arg) => !flags.includes(arg));
if (!["update", "add", "del", "upgrade"].includes(verb)) refuse(verb);
const known = ["--no-interactive", verb === "update" ? "--force-refresh" : "--simulate"];
for (const flag of flags) if (!known.includes(flag)) refuse(flag);

const simulate = flags.includes("--simulate");
if (!simulate && read("/tmp/held") !== undefined) {
  exit(99, "ERROR: Unable to lock database: temporary error (try again later)");
}
if (verb === "update") {
  if (flags.includes("--force-refresh") || !read(INDEX)) write(INDEX, JSON.stringify(source()));
  exit(0);
}

const index = JSON.parse(read(INDEX) ?? "[]");
const installed = [...(read(DATABASE) ?? "").matchAll(/^P:(.*)\nV:(.*)-r0/gm)]
  .map(([, name, version]) => index.find((row) => row.name === name && row.version === version));
const fullName = (entry) => entry.split("=")[0];
const offers = (row, name) => [row.name, row.provides, row.replaces].includes(name);
const unsolvable = (why) => exit(1, `ERROR: unable to select packages:\n  ${why}`);

const world = (read(WORLD)?.match(/\S+/g) ?? [])
  .filter((entry) => verb === "upgrade" || !names.map(fullName).includes(fullName(entry)))
  .concat(verb === "add" ? names : []).sort();

/** The package for an entry of the world, after those that it needs. */
function select(entry) {
  const [name, pin] = entry.split("=");
  const fits = (row) => offers(row, name) && (!pin || pin === `${row.version}-r0`);
  const isUpgraded = verb === "upgrade" && (names.length === 0 || names.includes(name));
  const bound = world.find((it) => it.startsWith(`${name}=`));
  if (bound && !pin) return select(bound);
  const row = index.find((it) => it.replaces === name && world.includes(it.name)) ??
    (isUpgraded ? undefined : installed.find(fits)) ??
    index.findLast((it) => fits(it) && it.replaces !== name) ??
    unsolvable(`${name} (no such package):\n    required by: world[${entry}]`);
  return [...row.needs ? select(row.needs) : [], row];
}

const chosen = [...new Set(world.flatMap(select))];
for (const { name, version, conflicts } of chosen) {
  const rival = chosen.find((row) => row.name === conflicts);
  if (rival) {
    unsolvable(`${conflicts}-${rival.version}-r0:\n    breaks: ${name}-${version}-r0[!${conflicts}]`);
  }
}

const held = verb === "del" ? names.filter((name) => chosen.some((row) => offers(row, name))) : [];
if (held.length > 0) {
  console.log("World updated, but the following packages are not removed due to:");
  for (const name of held) {
    const holders = world.filter((entry) => select(entry).some((row) => offers(row, name)));
    console.log(`  ${name}: ${holders.map(fullName).join(" ")}`);
  }
  console.log();
}

const going = installed.filter(({ name }) => !chosen.some((row) => row.name === name));
const steps = [...going, ...chosen.filter((row) => !installed.includes(row))];
for (const [done, row] of steps.entries()) {
  const goes = going.includes(row);
  console.log(
    `(${done + 1}/${steps.length}) ${goes ? "Purging" : "Installing"} ${row.name} (${row.version}-r0)`,
  );
  if (!simulate) place(row.name, goes ? undefined : row.version);
}
if (!simulate) {
  const record = ({ name, version, provides }) =>
    `P:${name}\nV:${version}-r0\n${provides ? `p:${provides}\n` : ""}\n`;
  write(DATABASE, chosen.map(record).join(""));
  write(WORLD, world.map((entry) => `${entry}\n`).join(""));
}
console.log(`OK: 0 MiB in ${chosen.length} packages`);
