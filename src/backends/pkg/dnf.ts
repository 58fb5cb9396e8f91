import type { Site } from "../site.ts";
import { captures, type Driver } from "./driver.ts";
import { program } from "./program.ts";
import { rpm } from "./rpm.ts";

const COMMON = ["--color=never", "--setopt=exit_on_lock=True", "--setopt=clean_requirements_on_remove=False"];

/** dnf 4 and dnf5. */
export function dnf(site: Site): Driver {
  const five = site.system.resolve("/usr/bin/dnf").endsWith("dnf5");
  const command = program(site, "dnf", {
    // Without strict, a name that cannot be installed is skipped.
    options: five ? COMMON.slice(1) : [...COMMON, "--setopt=strict=True"],
    busy: /already locked by|Failed to obtain .*lock/,
  });
  return {
    ...yumFamily(site, command),
    async readAutomatic() {
      const args = ["--disablerepo=*", "repoquery", "--installed", "--qf", "%{name} %{reason}\n"];
      return captures(await command.query(args), /^(\S+) (?:weak.)?dependency$/gim);
    },
    mark(names, automatic) {
      const [dependency, wanted] = five ? ["dependency", "user"] as const : ["remove", "install"] as const;
      return command.run(["-y", "--disablerepo=*", "mark", automatic ? dependency : wanted, ...names]);
    },
  };
}

/** yum 3 has no command for marks, so every package counts as wanted. */
export function yum(site: Site): Driver {
  const options = [...COMMON, "--setopt=skip_missing_names_on_install=False"];
  const command = program(site, "yum", { options, busy: /Can't create lock file|Another app is currently/ });
  return { ...yumFamily(site, command), mark: () => Promise.resolve() };
}

function yumFamily(site: Site, { run, query }: ReturnType<typeof program>): Omit<Driver, "mark"> {
  return {
    ...rpm(site),
    // The next command then asks each source whether it has changed.
    refresh: () => run(["clean", "expire-cache"]),
    async rehearse(verb, names) {
      if (verb === "upgrade") return [];
      // A conflict is an error, but a package that obsoletes another takes its place.
      const plan = await query(
        ["--assumeno", verb, ...names],
        (it) => /^Transaction Summary/m.test(it.stdout),
      );
      const coming = captures(plan, /^ (\S+)/gm);
      const replaced = captures(plan, /^ +replacing +(\S+?(?=\.\w+ +\S+$)|\S+)/gm);
      return replaced.filter((name) => !coming.includes(name));
    },
    perform: (verb, names) => run(["-y", verb, ...names]),
    remove: (names) => run(["-y", "--disablerepo=*", "remove", ...names]),
  };
}
