import { listKeys } from "../tree/layers.ts";
import { listHosts } from "../tree/registry.ts";
import type { Tree } from "../tree/tree.ts";

/** Lists the words that a shell's completion may offer. */
type Names = (tree: Tree) => string[];

export interface Flag {
  name: string;
  short?: string;
  /** Help shows this placeholder for the value. A flag without one is a switch. */
  value?: string;
  names?: Names;
  summary: string;
}

/** This describes a command to the parser, the help and the completions. */
export interface CommandSpec {
  name: string;
  /** Help shows this text for the operands. */
  operands?: string;
  /** By default, a command takes no operands. */
  count?: [fewest: number, most: number];
  summary: string;
  /** Each is a command line without the leading "tend". */
  examples: string[];
  /** The first operand must be one of these. */
  verbs?: readonly string[];
  names?: Names;
  flags?: Flag[];
  /** If this is set, the command is always a dry run. */
  preview?: boolean;
}

export const GLOBAL_FLAGS: readonly Flag[] = [
  {
    name: "root",
    value: "DIR",
    summary: "keep every file under DIR, and skip packages, services and commands",
  },
  { name: "host", value: "NAME", summary: "act as this host", names: listHosts },
  { name: "os", value: "KEY", summary: "act as this system, such as linux-debian-12 or freebsd-14" },
  {
    name: "set",
    value: "KEY=VALUE",
    summary: "override a config key for this run; may be repeated",
    names: allKeys,
  },
  { name: "unattended", summary: "use the safeguards of a run that cron or a timer has started" },
  { name: "json", summary: "print one JSON object" },
  { name: "quiet", short: "q", summary: "report only warnings and errors" },
  { name: "verbose", short: "v", summary: "report everything, with stack traces" },
  { name: "help", short: "h", summary: "show help" },
  { name: "version", summary: "show the version and the commit" },
];

export function allKeys(tree: Tree): string[] {
  return [undefined, ...tree.playbookNames()].flatMap((it) => listKeys(tree.layers(it)));
}
