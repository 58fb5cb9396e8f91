import { readText } from "../../../system/fs/files.ts";
import { must } from "../../../system/process/exec.ts";
import type { Exit } from "../../../system/system.ts";
import type { Site } from "../../../engine/backend.ts";
import { captures, type Driver, type Fetching } from "./driver.ts";
import { program } from "./program.ts";
import { rpm } from "./rpm.ts";

/** One name a line. zypper has no command that edits it. */
const MARKS = "/var/lib/zypp/AutoInstalled";

export function zypper(site: Site): Driver {
  const { system } = site;
  const { run, query } = program(site, "zypper", {
    options: ["--non-interactive", "--no-refresh"],
    busy: /System management is locked/,
  });
  const marks = (): string[] => readText(system, MARKS)?.split("\n").filter(Boolean) ?? [];
  return {
    ...rpm(site),
    readAutomatic: () => Promise.resolve(marks()),
    refresh: () => run(["refresh"]),
    async rehearse(verb, names) {
      if (verb === "upgrade") return [];
      const plan = await query([...argsOf(verb, ["--dry-run", ...names])], isDone);
      const [list = ""] = captures(plan, /going to be REMOVED:\n((?: .*\n)+)/g);
      return captures(list, /(\S+)/g);
    },
    perform: (verb, names) => run(argsOf(verb, names), isDone),
    remove: (names) => run(["remove", "--no-clean-deps", "--no-force-resolution", ...names], isDone),
    mark(names, automatic) {
      const lines = [...marks().filter((line) => !names.includes(line)), ...automatic ? names : []];
      const input = lines.map((line) => `${line}\n`).join("");
      return must(system, "run", ["sh", "-c", 'cat >"$0.new" && sync "$0.new" && mv "$0.new" "$0"', MARKS], {
        input,
      });
    },
  };
}

function argsOf(verb: Fetching, rest: string[]): string[] {
  return [verb === "install" ? verb : "update", "--no-force-resolution", ...rest];
}

/** These say that a reboot is due, that zypper itself was upgraded, or that a source was skipped. */
function isDone({ code }: Exit): boolean {
  return [102, 103, 106].includes(code);
}
