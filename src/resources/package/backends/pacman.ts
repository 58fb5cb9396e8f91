import type { BackendContext } from "../../../engine/backend.ts";
import { Failure } from "../../../errors.ts";
import { captures, type Driver, type PackageRow } from "./driver.ts";
import { program } from "./program.ts";

export function pacman(context: BackendContext): Driver {
  const { run, query } = program(context, "pacman", {
    // With --noconfirm, pacman declines to remove a conflicting package.
    options: ["--noconfirm", "--color=never"],
    lockError: /unable to lock database/,
  });
  const listTargets = async (args: string[]): Promise<string[]> =>
    captures(await query([...args, "--print", "--print-format=name %n"]), /^name (\S+)$/gm);
  return {
    noun: "a pacman",
    namePattern: /^\w[\w@+.-]*$/,
    async read() {
      // pacman exits with 1 if nothing is installed, but then prints no error.
      const text = await query(["-Qi"], ({ stderr }) => !stderr.includes("error:"));
      return text.split(/^(?=Name +:)/m).flatMap(parseRecord);
    },
    // Arch supports a newer index only together with an upgrade of everything.
    defersRefresh: (verb) => verb === "install",
    refresh: () => run(["-Sy"]),
    async simulate(verb, names) {
      if (verb === "upgrade") return [];
      const incoming = await listTargets(["-S", ...names]);
      const others = names.filter((name) => !incoming.includes(name));
      if (others.length === 0) return [];
      const [group] = captures(await query(["-Sg", ...others], () => true), /^(\S+) \S+$/gm);
      if (group) throw new Failure(`${group} is a group of packages`, "Name the ones that you want.");
      return [];
    },
    perform: (_verb, names) => run([names.length > 0 ? "-S" : "-Su", "--needed", ...names]),
    remove: (names) => run(["-R", ...names]),
    mark: (names, automatic) => run(["-D", automatic ? "--asdeps" : "--asexplicit", ...names]),
    dependants: (names) => listTargets(["-R", "--cascade", ...names]),
  };
}

function parseRecord(record: string): PackageRow[] {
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
