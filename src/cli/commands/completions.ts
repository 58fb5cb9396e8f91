// Each shell's script only asks tend what may come next, so that all three know the same.

import { usageError } from "../../errors.ts";
import type { Command } from "../command.ts";
import { GLOBAL_FLAGS } from "../command_spec.ts";
import { Context } from "../context.ts";
import { allFlags, split } from "../parse.ts";
import bash from "../shells/tend.bash" with { type: "text" };
import fish from "../shells/tend.fish" with { type: "text" };
import zsh from "../shells/tend.zsh" with { type: "text" };

const SHELLS = ["bash", "zsh", "fish"] as const;

type Offer = [word: string, summary: string];

export const completions: Command = {
  name: "completions",
  operands: SHELLS.join("|"),
  count: [1, Infinity],
  summary: "print a shell's completion script",
  examples: ["completions bash >/etc/bash_completion.d/tend"],
  verbs: SHELLS,
  flags: [{ name: "next", summary: "for those scripts: complete the last of the operands" }],
  run(context) {
    const { output, input: { operands } } = context;
    if (!context.has("next")) {
      const shell = SHELLS.find((it) => it === operands.join(" "));
      if (!shell) {
        throw usageError(
          `there is no script for "${operands.join(" ")}"`,
          `Give one of: ${SHELLS.join(", ")}.`,
        );
      }
      const script = { bash, zsh, fish }[shell];
      output.print(script.trimEnd().split("\n"));
      return { script };
    }
    const current = operands.at(-1)!;
    // A shell puts a word on the line as it is, so it must need no quotes.
    const offers = [...new Map(listOffers(context, operands.slice(0, -1), current))]
      .filter(([word]) => word.startsWith(current) && /^[\w@.-]+$/.test(word));
    output.print(offers.map((offer) => offer.filter(Boolean).join("\t")));
    return { words: offers.map(([word]) => word) };
  },
};

function listOffers({ input, output, assets }: Context, typed: string[], current: string): Offer[] {
  const { commands } = input;
  const flag = allFlags(commands).find((it) =>
    it.value && [`--${it.name}`, `-${it.short}`].includes(typed.at(-1) ?? "")
  );
  const { words: [name, ...operands], flags } = split(flag ? typed.slice(0, -1) : typed, commands);
  const command = commands.find((it) => it.name === name);
  const { verbs, flags: ownFlags = [], count: [, most] = [0, 0] } = command ?? {};
  if (!flag) {
    if (current.startsWith("-")) {
      return [...ownFlags, ...GLOBAL_FLAGS].map((it) => [`--${it.name}`, it.summary]);
    }
    if (!name || name === "help") return commands.map((it) => [it.name, it.summary]);
    if (verbs && operands.length === 0) return verbs.map((it) => [it, ""]);
    // Unless it takes a list, only its first operand is a name.
    if (most < Infinity && operands.length >= Math.min(most, verbs ? 2 : 1)) return [];
  }
  const names = (flag ?? command)?.names;
  if (!names) return [];
  const context = new Context({ commands, operands, flags, literal: 0 }, output, assets);
  return names(context.treeFor(context.readableName())).map((it) => [it, ""]);
}
