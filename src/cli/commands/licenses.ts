import { Failure } from "../../errors.ts";
import type { Command } from "../command.ts";

export const licenses: Command = {
  name: "licenses",
  summary: "print the licences of tend and of what it embeds",
  examples: ["licenses"],
  run({ output, assets: { "build/licenses": text } }) {
    if (!text) throw new Failure("only a built tend embeds anything", "See LICENSE and package.json.");
    output.print(text.trimEnd().split("\n"));
    return { licenses: text };
  },
};
