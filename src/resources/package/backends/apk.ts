import type { BackendContext } from "../../../engine/backend.ts";
import { Failure } from "../../../errors.ts";
import { readText } from "../../../system/fs/files.ts";
import type { System } from "../../../system/system.ts";
import { captures, type Driver, type InstallVerb, type PackageRow } from "./driver.ts";
import { program } from "./program.ts";

/** apk keeps only what /etc/apk/world lists and what that needs, so it always removes unneeded dependencies. */
export function apk(context: BackendContext): Driver {
  const { system } = context;
  const { run, query } = program(context, "apk", {
    options: ["--no-interactive"],
    lockError: /Unable to lock database: (temporary error|Resource temporarily unavailable)/,
  });
  /** A package may be in the world file under a name that it provides. That entry stays for another provider. */
  function withVirtualNames(names: string[]): string[] {
    const rows = readDatabase(system);
    const virtuals = readWorld(system).filter((entry) => {
      const providers = rows.filter(({ name, provides }) => name === entry || provides?.includes(entry));
      return providers.length > 0 && providers.every(({ name }) => names.includes(name));
    });
    return [...new Set([...names, ...virtuals])];
  }
  const wouldRemove = async (args: string[]) => parsePurged(await query([...args, "--simulate"]));
  /** After a hand edit of the world file, any change removes these. Throwing here would block a `del` that fixes it. */
  const pendingRemovals = async () => parsePurged(await query(["add", "--simulate"], () => true));
  return {
    noun: "an Alpine",
    // The prefix is for virtual names such as cmd:git.
    namePattern: /^(?!.*\.apk$)([a-z]+:)?\w[\w+.-]*$/,
    read: () => readDatabase(system),
    // Without the option, apk 2.14.10 keeps an index for four hours.
    refresh: () => run(["update", "--force-refresh"]),
    async simulate(verb, names) {
      const removals = await wouldRemove(commandArgs(verb, names));
      return verb === "upgrade" ? await pendingRemovals() : removals;
    },
    perform: (verb, names) => run(commandArgs(verb, names)),
    remove: (names) => run(["del", ...withVirtualNames(names)]),
    async mark(names, automatic) {
      const removals = automatic ? await pendingRemovals() : await wouldRemove(["add", ...names]);
      if (removals.length > 0) {
        const remedy = "Add what should stay to /etc/apk/world.";
        throw new Failure(`marking ${names.join(", ")} would remove ${removals.join(", ")}`, remedy);
      }
      await run([automatic ? "del" : "add", ...names]);
    },
    async dependants(names) {
      const plan = await query(["del", "--simulate", ...withVirtualNames(names)]);
      const [list = ""] = captures(plan, /are not removed due to:\n((?: .*\n)+)/g);
      const blockers = list.split(/\s+/).filter((word) => word && !word.endsWith(":"));
      return [...blockers, ...await pendingRemovals()];
    },
  };
}

function commandArgs(verb: InstallVerb, names: string[]): string[] {
  return [verb === "install" ? "add" : verb, ...names];
}

function parsePurged(plan: string): string[] {
  return captures(plan, /\) Purging (\S+)/g);
}

/** Returns the names alone, without version constraints and repository tags. */
function readWorld(system: System): string[] {
  return captures(readText(system, "/etc/apk/world") ?? "", /([^\s@<>=~]+)\S*/g);
}

function readDatabase(system: System): PackageRow[] {
  const world = readWorld(system);
  const records = readText(system, "/lib/apk/db/installed")?.split("\n\n") ?? [];
  return records.flatMap((record): PackageRow[] => {
    const field = (key: string): string => new RegExp(`^${key}:(.*)`, "m").exec(record)?.[1] ?? "";
    const name = field("P");
    const provides = captures(field("p"), /([^\s=]+)\S*/g);
    const status = /[fs]/.test(field("f")) ? "broken" : "installed";
    return name ? [{ name, status, version: field("V"), automatic: !world.includes(name), provides }] : [];
  });
}
