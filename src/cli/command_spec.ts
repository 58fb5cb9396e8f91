import { listKeys } from "../tree/layers.ts";
import { listHosts } from "../tree/registry.ts";
import type { Tree } from "../tree/tree.ts";

/** Lists the words that a shell's completion may offer. */
type Names = (tree: Tree) => string[];

export interface Flag {
  name: string;
  short?: string;
  /** What help calls its value. A flag without one is a switch. */
  value?: string;
  names?: Names;
  summary: string;
}

/** What the parser, the help and the completions know of a command. */
export interface CommandSpec {
  name: string;
  /** The operands as help shows them. */
  operands?: string;
  /** The fewest and the most operands; none by default. */
  count?: [number, number];
  summary: string;
  /** Command lines, without "tend". */
  examples: string[];
  /** What the first operand must be one of. */
  verbs?: readonly string[];
  names?: Names;
  flags?: Flag[];
  /** Whether it only ever simulates, as other commands do with --dry-run. */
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
  { name: "json", summary: "print one JSON object" },
  { name: "quiet", short: "q", summary: "report only warnings and errors" },
  { name: "verbose", short: "v", summary: "report everything, with stack traces" },
  { name: "help", short: "h", summary: "show help" },
  { name: "version", summary: "show the version and the commit" },
];

export function allKeys(tree: Tree): string[] {
  return [undefined, ...tree.playbookNames()].flatMap((it) => listKeys(tree.layers(it)));
}
