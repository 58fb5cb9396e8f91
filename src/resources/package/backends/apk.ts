import type { BackendContext } from "../../../engine/backend.ts";
import { Failure } from "../../../errors.ts";
import { readText } from "../../../system/fs/files.ts";
import type { System } from "../../../system/system.ts";
import { captures, type Driver, type Fetching, type Installed } from "./driver.ts";
import { program } from "./program.ts";

/** apk keeps what its world names and what that needs, and nothing else. So unneeded dependencies always go. */
export function apk(context: BackendContext): Driver {
  const { system } = context;
  const { run, query } = program(context, "apk", {
    options: ["--no-interactive"],
    busy: /Unable to lock database: (temporary error|Resource temporarily unavailable)/,
  });
  /** A package may be in the world under a name that it provides. That entry stays for another provider. */
  function withVirtuals(names: string[]): string[] {
    const rows = readDatabase(system);
    const virtuals = readWorld(system).filter((entry) => {
      const providers = rows.filter(({ name, provides }) => name === entry || provides?.includes(entry));
      return providers.length > 0 && providers.every(({ name }) => names.includes(name));
    });
    return [...new Set([...names, ...virtuals])];
  }
  /** What any change would remove after an edit of the world. Failing here would stop a `del` that mends it. */
  const strays = async (): Promise<string[]> => purgedIn(await query(["add", "--simulate"], () => true));
  return {
    system: "an Alpine",
    // The prefix is for virtual names such as cmd:git.
    names: /^(?!.*\.apk$)([a-z]+:)?\w[\w+.-]*$/,
    read: () => readDatabase(system),
    // Without the option, 2.14.10 keeps an index for four hours.
    refresh: () => run(["update", "--force-refresh"]),
    async rehearse(verb, names) {
      const plan = await query([...argsOf(verb, names), "--simulate"]);
      return verb === "upgrade" ? await strays() : purgedIn(plan);
    },
    perform: (verb, names) => run(argsOf(verb, names)),
    remove: (names) => run(["del", ...withVirtuals(names)]),
    async mark(names, automatic) {
      const going = automatic ? await strays() : purgedIn(await query(["add", ...names, "--simulate"]));
      if (going.length > 0) {
        throw new Failure(
          `marking ${names.join(", ")} would remove ${going.join(", ")}`,
          "Add what should stay to /etc/apk/world.",
        );
      }
      await run([automatic ? "del" : "add", ...names]);
    },
    async dependants(names) {
      const plan = await query(["del", "--simulate", ...withVirtuals(names)]);
      const [held = ""] = captures(plan, /are not removed due to:\n((?: .*\n)+)/g);
      return [...held.split(/\s+/).filter((word) => word && !word.endsWith(":")), ...await strays()];
    },
  };
}

function argsOf(verb: Fetching, names: string[]): string[] {
  return [verb === "install" ? "add" : verb, ...names];
}

function purgedIn(plan: string): string[] {
  return captures(plan, /\) Purging (\S+)/g);
}

/** Without versions and tags. */
function readWorld(system: System): string[] {
  return captures(readText(system, "/etc/apk/world") ?? "", /([^\s@<>=~]+)\S*/g);
}

function readDatabase(system: System): Installed[] {
  const world = readWorld(system);
  const records = readText(system, "/lib/apk/db/installed")?.split("\n\n") ?? [];
  return records.flatMap((record): Installed[] => {
    const field = (key: string): string => new RegExp(`^${key}:(.*)`, "m").exec(record)?.[1] ?? "";
    const name = field("P");
    const provides = captures(field("p"), /([^\s=]+)\S*/g);
    const status = /[fs]/.test(field("f")) ? "broken" : "installed";
    return name ? [{ name, status, version: field("V"), automatic: !world.includes(name), provides }] : [];
  });
}
