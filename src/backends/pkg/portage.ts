import { isDir, readText } from "../../system/files.ts";
import type { System } from "../../system/system.ts";
import type { Site } from "../site.ts";
import { captures, type Driver, type Fetching, type Installed } from "./driver.ts";
import { program } from "./program.ts";

const DATABASE = "/var/db/pkg";
const WORLD = "/var/lib/portage/world";
const TIMESTAMPS = ["/var/db/repos/gentoo", "/usr/portage"].map((dir) => `${dir}/metadata/timestamp.chk`);
const DAY_S = 86_400;
const VERSION = /-(\d+(?:\.\d+)*[a-z]?(?:_(?:alpha|beta|pre|rc|p)\d*)*(?:-r\d+)?)$/;
/** A name without a category means a package of these only where there is no other. */
const AUXILIARY = /^(acct-user|acct-group)\//;

export function portage(site: Site): Driver {
  const { system } = site;
  const { run, query } = program(site, "emerge", {
    // These override EMERGE_DEFAULT_OPTS, which otherwise stay in force.
    options: ["--ask=n", "--color=n", "--nospinner", "--quiet=n", "--quiet-build=y", "--autounmask-write=n"],
    env: { CLEAN_DELAY: "0", EMERGE_WARNING_DELAY: "0" },
    timeout: DAY_S,
  });
  return {
    system: "a Portage",
    names: /^(?!.*\.(ebuild|tbz2|xpak|gpkg\.tar)$|(world|system)$)(\w[\w+.-]*\/)?\w[\w+-]*(:\w[\w+.-]*)?$/,
    read: () => readDatabase(system),
    // Gentoo's mirrors ask for no more than one sync a day.
    sparesIndex: () =>
      TIMESTAMPS.some((path) => Date.now() - Date.parse(readText(system, path) ?? "") < DAY_S * 1000),
    refresh: () => run(["--sync"]),
    async rehearse(verb, names) {
      const plan = await query(["--pretend", ...argsOf(verb, names)]);
      return verb === "upgrade" ? [] : captures(plan, /^\[uninstall.*?\] +([^\s:]+)/gm).map(unversioned);
    },
    perform: (verb, names) => run(argsOf(verb, names)),
    remove: (names) => run(["--depclean", ...names]),
    mark: (names, automatic) => run([automatic ? "--deselect" : "--noreplace", ...names]),
    async dependants(names) {
      const plan = await query(["--pretend", "--verbose", "--depclean", ...names]);
      return captures(plan, /^ {4}(\S+) (?:requires|needs) /gm).map(unversioned);
    },
  };
}

function argsOf(verb: Fetching, names: string[]): string[] {
  if (verb === "install") return ["--noreplace", "--select", ...names];
  return ["--update", "--changed-use", "--oneshot", ...names.length > 0 ? names : ["--deep", "@world"]];
}

function unversioned(name: string): string {
  return name.replace(VERSION, "");
}

function readDatabase(system: System): Installed[] {
  const world = new Set(captures(readText(system, WORLD) ?? "", /^([^\s:]+)/gm));
  const below = (dir: string): string[] => system.list(dir).filter((name) => /^\w/.test(name));
  const categories = below(DATABASE).filter((name) => isDir(system, `${DATABASE}/${name}`));
  const entries = categories.flatMap((it) => below(`${DATABASE}/${it}`).map((name) => `${it}/${name}`));
  return entries.flatMap((entry): Installed[] => {
    const version = VERSION.exec(entry)?.[1];
    if (!version) return [];
    const name = unversioned(entry);
    const slot = readText(system, `${DATABASE}/${entry}/SLOT`)?.match(/^[\w+.-]+/)?.[0] ?? "0";
    const spellings = AUXILIARY.test(name) ? [name] : [name, name.replace(/.*\//, "")];
    return [{
      name,
      status: "installed",
      version,
      automatic: !world.has(name),
      aliases: spellings.flatMap((it) => [it, `${it}:${slot}`]),
      build: system.stat(`${DATABASE}/${entry}`)?.stamp,
    }];
  });
}
