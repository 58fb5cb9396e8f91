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
  /** Returns the command's fields of the --json object. */
  run(context: Context): object | Promise<object>;
}
