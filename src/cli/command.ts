import { registeredPlaybooks, registryPath, roleNames } from "../tree/registry.ts";
import type { Tree } from "../tree/tree.ts";
import type { CommandSpec, Flag } from "./command_spec.ts";
import type { Context } from "./context.ts";

export interface Command extends CommandSpec {
  /** Returns the command's fields of the --json object. */
  run(context: Context): object | Promise<object>;
}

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

export function availableNames(tree: Tree): string[] {
  return [...tree.playbookNames(), ...tree.bundled, ...roleEntries(tree)];
}

/** Lists every playbook if the registry is not found, as for a user who cannot read the host's name. */
export function registeredNames(tree: Tree): string[] {
  if (!tree.system.stat(registryPath(tree))) return tree.playbookNames();
  return [...registeredPlaybooks(tree), ...tree.roles().map((role) => `@${role}`)];
}
