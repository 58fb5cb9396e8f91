import { listKeys } from "../tree/layers.ts";
import { listHosts, registeredPlaybooks, registryPath, roleNames } from "../tree/registry.ts";
import type { Tree } from "../tree/tree.ts";
import type { Context } from "./context.ts";

/** What a shell may offer. */
type Names = (tree: Tree) => string[];

export interface Flag {
  name: string;
  short?: string;
  /** What help calls its value. A flag without one is a switch. */
  value?: string;
  names?: Names;
  summary: string;
}

export interface Command {
  name: string;
  /** As help shows them. */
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
  /** Whether it only ever pretends, as other commands do with --dry-run. */
  preview?: boolean;
  /** Returns the command's fields of the --json object. */
  run(context: Context): object | Promise<object>;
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

export const DRY_RUN: Flag = {
  name: "dry-run",
  short: "n",
  summary: "show what it would change, and write nothing",
};

export const SANDBOX: Flag = {
  name: "sandbox",
  summary: "preview Bash playbooks too, by running them in a throwaway copy of the host",
};

export const SIGNERS: Flag = {
  name: "signers",
  value: "FILE",
  summary: "apply only commits that a key in this allowed-signers file has signed",
};

export function roleEntries(tree: Tree): string[] {
  return roleNames(tree).map((role) => `@${role}`);
}

export function allKeys(tree: Tree): string[] {
  return [undefined, ...tree.playbookNames()].flatMap((it) => listKeys(tree.layers(it)));
}

export function addable(tree: Tree): string[] {
  return [...tree.playbookNames(), ...tree.bundled, ...roleEntries(tree)];
}

/** Someone who is about to use sudo cannot read the host's name, and may have no registry. */
export function applied(tree: Tree): string[] {
  if (!tree.system.stat(registryPath(tree))) return tree.playbookNames();
  return [...registeredPlaybooks(tree), ...tree.roles().map((role) => `@${role}`)];
}
