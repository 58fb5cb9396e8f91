import { readText } from "../../system/files.ts";
import type { System } from "../../system/system.ts";
import type { Site } from "../site.ts";
import { captures, type Driver, type Fetching, type Installed } from "./driver.ts";
import { program } from "./program.ts";

/** apk keeps what its world names and what that needs, and nothing else. So unneeded dependencies always go. */
export function apk(site: Site): Driver {
  const { system } = site;
  const { run, query } = program(site, "apk", {
    options: ["--no-interactive"],
    busy: /Unable to lock database: Resource temporarily unavailable/,
  });
  /** A package may be in the world under a name that it provides. */
  function withVirtuals(names: string[]): string[] {
    const provided = readDatabase(system).flatMap(({ name, provides = [] }) =>
      names.includes(name) ? provides : []
    );
    return [...names, ...readWorld(system).filter((name) => provided.includes(name))];
  }
  return {
    system: "an Alpine",
    // The prefix is for virtual names such as cmd:git.
    names: /^(?!.*\.apk$)([a-z]+:)?\w[\w+.-]*$/,
    read: () => readDatabase(system),
    refresh: () => run(["update"]),
    async rehearse(verb, names) {
      const plan = await query([...argsOf(verb, names), "--simulate"]);
      return verb === "upgrade" ? [] : captures(plan, /\) Purging (\S+)/g);
    },
    perform: (verb, names) => run(argsOf(verb, names)),
    remove: (names) => run(["del", ...withVirtuals(names)]),
    mark: (names, automatic) => run([automatic ? "del" : "add", ...names]),
    async dependants(names) {
      const plan = await query(["del", "--simulate", ...withVirtuals(names)]);
      const [held = ""] = captures(plan, /are not removed due to:\n((?: .*\n)+)/g);
      return held.split(/\s+/).filter((word) => word && !word.endsWith(":"));
    },
  };
}

function argsOf(verb: Fetching, names: string[]): string[] {
  return [verb === "install" ? "add" : verb, ...names];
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
