import type { BackendContext } from "../../../engine/backend.ts";
import { Failure } from "../../../errors.ts";
import { captures, type Driver, type Installed } from "./driver.ts";
import { program } from "./program.ts";

export function pacman(context: BackendContext): Driver {
  const { run, query } = program(context, "pacman", {
    // Its answer to "remove the package that conflicts?" is then no.
    options: ["--noconfirm", "--color=never"],
    busy: /unable to lock database/,
  });
  const print = async (args: string[]): Promise<string[]> =>
    captures(await query([...args, "--print", "--print-format=name %n"]), /^name (\S+)$/gm);
  return {
    system: "a pacman",
    names: /^\w[\w@+.-]*$/,
    read: async () => (await query(["-Qi"], isEmpty)).split(/^(?=Name +:)/m).flatMap(parse),
    // Arch supports a newer index only together with an upgrade of everything.
    sparesIndex: (verb) => verb === "install",
    refresh: () => run(["-Sy"]),
    async rehearse(verb, names) {
      if (verb === "upgrade") return [];
      const coming = await print(["-S", ...names]);
      const others = names.filter((name) => !coming.includes(name));
      const [group] = others.length > 0
        ? captures(await query(["-Sg", ...others], () => true), /^(\S+) \S+$/gm)
        : [];
      if (group) throw new Failure(`${group} is a group of packages`, "Name the ones that you want.");
      return [];
    },
    perform: (_verb, names) => run([names.length > 0 ? "-S" : "-Su", "--needed", ...names]),
    remove: (names) => run(["-R", ...names]),
    mark: (names, automatic) => run(["-D", automatic ? "--asdeps" : "--asexplicit", ...names]),
    dependants: (names) => print(["-R", "--cascade", ...names]),
  };
}

/** It exits with 1 if nothing is installed. */
function isEmpty({ stderr }: { stderr: string }): boolean {
  return !stderr.includes("error:");
}

function parse(record: string): Installed[] {
  const field = (label: string): string =>
    new RegExp(`^${label} +: (.*(\\n +.*)*)`, "m").exec(record)?.[1] ?? "";
  if (!field("Name")) return [];
  return [{
    name: field("Name"),
    status: "installed",
    version: field("Version"),
    automatic: field("Install Reason").includes("dependency"),
    provides: captures(field("Provides").replace(/^None$/, ""), /([^\s=]+)\S*/g),
  }];
}
