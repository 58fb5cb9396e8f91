import type { BackendContext } from "../../../engine/backend.ts";
import { captures, type Driver } from "./driver.ts";
import { program } from "./program.ts";
import { rpm } from "./rpm.ts";

const KEEP_ORPHANS = "--setopt=clean_requirements_on_remove=False";
const OLD_OPTIONS = [KEEP_ORPHANS, "--color=never", "--setopt=exit_on_lock=True"];
const NO_SOURCES = "--disablerepo=*";

/** dnf 4 and dnf5. The latter ignores exit_on_lock, and since 5.4 waits for another dnf for as long as it takes. */
export function dnf(context: BackendContext): Driver {
  const five = context.system.resolve("/usr/bin/dnf").endsWith("dnf5");
  const command = program(context, "dnf", {
    // Or the host's settings may have a name skipped that cannot be installed.
    options: five
      ? [KEEP_ORPHANS, "--setopt=skip_unavailable=False", "--setopt=skip_broken=False"]
      : [...OLD_OPTIONS, "--setopt=strict=True"],
    busy: /already locked by|Failed to obtain .*lock/,
  });
  // dnf5 loads no source that it does not need, and refuses the pattern on a host that has none.
  const offline = five ? [] : [NO_SOURCES];
  return {
    ...yumFamily(context, command, offline),
    async readAutomatic() {
      const args = [...offline, "repoquery", "--installed", "--qf", "%{name} %{reason}\n"];
      return captures(await command.query(args), /^(\S+) (?:weak.)?dependency$/gim);
    },
    mark(names, automatic) {
      const [dependency, wanted] = five ? ["dependency", "user"] as const : ["remove", "install"] as const;
      return command.run(["-y", ...offline, "mark", automatic ? dependency : wanted, ...names]);
    },
  };
}

/** yum 3 has no command for marks, so every package counts as wanted. */
export function yum(context: BackendContext): Driver {
  const command = program(context, "yum", {
    // With autosavets, each rehearsal leaves a file in /tmp.
    options: [...OLD_OPTIONS, "--setopt=skip_missing_names_on_install=False", "--setopt=autosavets=False"],
    busy: /Another app is currently holding/,
  });
  return { ...yumFamily(context, command, [NO_SOURCES]), mark: () => Promise.resolve() };
}

function yumFamily(
  context: BackendContext,
  { run, query }: ReturnType<typeof program>,
  offline: string[],
): Omit<Driver, "mark"> {
  return {
    ...rpm(context),
    // The next command then asks each source whether it has changed.
    refresh: () => run(["clean", "expire-cache"]),
    async rehearse(verb, names) {
      if (verb === "upgrade") return [];
      // A conflict is an error, but a package that obsoletes another takes its place.
      const plan = await query(
        ["--assumeno", verb, ...names],
        // At debuglevel 0, yum has it on stderr.
        ({ stdout, stderr }) => /^Transaction Summary/m.test(`${stdout}\n${stderr}`),
      );
      const coming = captures(plan, /^ (\S+)/gm);
      const replaced = captures(plan, /^ +replacing +(\S+?(?=\.\w+ +\S+$)|\S+)/gm);
      return replaced.filter((name) => !coming.includes(name));
    },
    perform: (verb, names) => run(["-y", verb, ...names]),
    remove: (names) => run(["-y", ...offline, "remove", ...names]),
  };
}
