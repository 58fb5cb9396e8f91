import type { BackendContext } from "../../../engine/backend.ts";
import { readText } from "../../../system/fs/files.ts";
import { execOrThrow } from "../../../system/process/exec.ts";
import type { Exit } from "../../../system/system.ts";
import { captures, type Driver, type Fetching } from "./driver.ts";
import { program } from "./program.ts";
import { rpm } from "./rpm.ts";

/** One name a line. zypper has no command that edits it. */
const MARKS = "/var/lib/zypp/AutoInstalled";

export function zypper(context: BackendContext): Driver {
  const { system } = context;
  const { run, query } = program(context, "zypper", {
    options: ["--non-interactive", "--no-refresh"],
    busy: /System management is locked/,
  });
  const marks = (): string[] => readText(system, MARKS)?.split("\n").filter(Boolean) ?? [];
  return {
    ...rpm(context),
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
      return execOrThrow(system, "run", [
        "sh",
        "-c",
        'cat >"$0.new" && sync "$0.new" && mv "$0.new" "$0"',
        MARKS,
      ], {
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
