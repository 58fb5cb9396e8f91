import type { Context } from "./context.ts";

export interface Flag {
  name: string;
  short?: string;
  /** What help calls its value. A flag without one is a switch. */
  value?: string;
  summary: string;
}

export interface Command {
  name: string;
  /** As help shows them. */
  operands?: string;
  /** The fewest and the most operands; none by default. */
  count?: [number, number];
  summary: string;
  flags?: Flag[];
  /** Whether it only ever pretends, as other commands do with --dry-run. */
  preview?: boolean;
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
