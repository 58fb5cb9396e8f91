import type { BackendContext } from "../../../engine/backend.ts";
import { isDir, readText } from "../../../system/fs/files.ts";
import type { System } from "../../../system/system.ts";
import { captures, type Driver, type Fetching, type Installed } from "./driver.ts";
import { program } from "./program.ts";

const DATABASE = "/var/db/pkg";
const WORLD = "/var/lib/portage/world";
const TIMESTAMPS = ["/var/db/repos/gentoo", "/usr/portage"].map((dir) => `${dir}/metadata/timestamp.chk`);
const DAY_S = 86_400;
const VERSION = /-(\d+(?:\.\d+)*[a-z]?(?:_(?:alpha|beta|pre|rc|p)\d*)*(?:-r\d+)?)$/;
const ACCOUNT = /^acct-(user|group)\//;
/** For calls that must build nothing, whatever EMERGE_DEFAULT_OPTS holds. */
const ALONE = ["--ignore-default-opts", "--nodeps"];

export function portage(context: BackendContext): Driver {
  const { system } = context;
  const { run, query } = program(context, "emerge", {
    // These override EMERGE_DEFAULT_OPTS, which otherwise stay in force.
    options: ["--ask=n", "--color=n", "--nospinner", "--quiet=n", "--quiet-build=y"]
      .concat("--autounmask-write=n", "--autounmask-continue=n"),
    env: { CLEAN_DELAY: "0", EMERGE_WARNING_DELAY: "0" },
    timeout: DAY_S,
  });

  /** emerge would look a bare name up among the ebuilds, and might find another package than the installed one. */
  function atoms(names: string[]): string[] {
    const rows = readDatabase(system);
    return names.map((name) => {
      const meant = new Set(rows.filter((row) => row.aliases?.includes(name)).map((row) => row.name));
      return meant.size === 1 ? name.replace(/^[^:]+/, [...meant].join()) : name;
    });
  }

  // A bare --select or --deselect would take a package named y or n for its value.
  function argsOf(verb: Fetching, names: string[]): string[] {
    if (verb === "install") return ["--noreplace", "--select=y", ...names];
    const targets = names.length > 0 ? atoms(names) : ["--deep", "@world"];
    return ["--update", "--changed-use", "--select=n", ...targets];
  }

  const depclean = (names: string[]): string[] => ["--depclean", "--deselect=y", ...atoms(names)];

  return {
    system: "a Portage",
    names: /^(?!.*\.(ebuild|tbz2|xpak|gpkg\.tar)$|(world|system)$)(\w[\w+.-]*\/)?\w[\w+-]*(:\w[\w+.-]*)?$/,
    read: () => readDatabase(system),
    // What the profile wants is no dependency, and emerge declines to record it in the world file.
    async readAutomatic() {
      const plan = await query([...ALONE, "--pretend", "@system"], () => true);
      const base = planned(plan, "ebuild");
      return readDatabase(system).map(({ name }) => name).filter((name) => !base.includes(name));
    },
    // Gentoo's mirrors ask for no more than one sync a day.
    sparesIndex: () =>
      TIMESTAMPS.some((path) => Date.now() - Date.parse(readText(system, path) ?? "") < DAY_S * 1000),
    refresh: () => run(["--sync"]),
    async rehearse(verb, names) {
      const plan = await query(["--pretend", "--verbose", ...argsOf(verb, names)]);
      if (verb === "upgrade") return [];
      const going = planned(plan, "uninstall");
      const hidden = going.length === 0 && /^Total: .*\d uninstall/m.test(plan);
      return hidden ? ["a package that --columns in EMERGE_DEFAULT_OPTS hides"] : going;
    },
    perform: (verb, names) => run(argsOf(verb, names)),
    remove: (names) => run(depclean(names)),
    // Without the exclusion, --noreplace does replace a version that has been masked since.
    mark: (names, automatic) =>
      run([...ALONE, ...automatic ? ["--deselect=y"] : ["--noreplace", "--exclude=*/*"], ...atoms(names)]),
    async dependants(names) {
      const plan = await query(["--pretend", "--verbose", ...depclean(names)]);
      // The second form is a warning about a library that is linked against without a dependency.
      return captures(plan, /^(?: \* )? {4}(\S+) (?:requires|needs) /gm).map(unversioned);
    },
  };
}

function planned(plan: string, operation: string): string[] {
  return captures(plan, new RegExp(`^\\[${operation}.*?\\] +([^\\s:]+)`, "gm")).map(unversioned);
}

function unversioned(name: string): string {
  return name.replace(VERSION, "");
}

function bare(name: string): string {
  return name.replace(/.*\//, "");
}

export function readDatabase(system: System): Installed[] {
  const world = new Set(captures(readText(system, WORLD) ?? "", /^([^\s:]+(?::[^\s:]+)?)/gm));
  const below = (dir: string): string[] => system.list(dir).filter((name) => /^\w/.test(name));
  const categories = below(DATABASE).filter((name) => isDir(system, `${DATABASE}/${name}`));
  const entries = categories.flatMap((it) => below(`${DATABASE}/${it}`).map((name) => `${it}/${name}`))
    .map((entry) => ({ entry, name: unversioned(entry), version: VERSION.exec(entry)?.[1] ?? "" }))
    .filter(({ version }) => version)
    .sort((a, b) => b.version.localeCompare(a.version, "en", { numeric: true }));
  const names = entries.map(({ name }) => name);
  const proper = new Set(names.filter((it) => !ACCOUNT.test(it) && !it.startsWith("virtual/")).map(bare));
  const rows = entries.map(({ entry, name, version }, index): Installed => {
    const slot = readText(system, `${DATABASE}/${entry}/SLOT`)?.match(/^[\w+.-]+/)?.[0] ?? "0";
    const needsCategory = ACCOUNT.test(name) || (name.startsWith("virtual/") && proper.has(bare(name)));
    // An entry without a slot, in the world file or the profile, holds on to the newest version only.
    const newest = names.indexOf(name) === index;
    const wanted = world.has(`${name}:${slot}`) || (newest && world.has(name));
    return {
      name,
      status: "installed",
      version,
      automatic: wanted ? false : newest ? undefined : true,
      aliases: (needsCategory ? [name] : [name, bare(name)]).flatMap((it) => [it, `${it}:${slot}`]),
      build: system.stat(`${DATABASE}/${entry}`)?.stamp,
    };
  });
  // A name is wanted if any of its slots is, since taking its mark back would take the slots' marks too.
  return rows.sort((a, b) => Number(b.automatic === false) - Number(a.automatic === false));
}
