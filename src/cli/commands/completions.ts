// Each shell's script only asks tend what may come next, so that all three complete alike.

import { usageError } from "../../errors.ts";
import type { Command } from "../command.ts";
import { GLOBAL_FLAGS } from "../command_spec.ts";
import { Context } from "../context.ts";
import { allFlags, splitArgs } from "../parse.ts";
import bash from "../shells/tend.bash" with { type: "text" };
import fish from "../shells/tend.fish" with { type: "text" };
import zsh from "../shells/tend.zsh" with { type: "text" };

const SHELLS = ["bash", "zsh", "fish"] as const;

type Candidate = [word: string, summary: string];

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
      const asked = operands.join(" ");
      const shell = SHELLS.find((it) => it === asked);
      if (!shell) throw usageError(`there is no script for "${asked}"`, `Give one of: ${SHELLS.join(", ")}.`);
      const script = { bash, zsh, fish }[shell];
      output.print(script.trimEnd().split("\n"));
      return { script };
    }
    const current = operands.at(-1)!;
    // A shell inserts a candidate unquoted, so words with special characters are left out.
    const candidates = [...new Map(listCandidates(context, operands.slice(0, -1), current))]
      .filter(([word]) => word.startsWith(current) && /^[\w@.-]+$/.test(word));
    output.print(candidates.map((candidate) => candidate.filter(Boolean).join("\t")));
    return { words: candidates.map(([word]) => word) };
  },
};

function listCandidates({ input, output, assets }: Context, typed: string[], current: string): Candidate[] {
  const { commands } = input;
  const previous = typed.at(-1) ?? "";
  const valueFlags = allFlags(commands).filter(({ value }) => value);
  const flag = valueFlags.find(({ name, short }) => previous === `--${name}` || previous === `-${short}`);
  const { words: [name, ...operands], flags } = splitArgs(flag ? typed.slice(0, -1) : typed, commands);
  const command = commands.find((it) => it.name === name);
  const { verbs, flags: ownFlags = [], count: [, most] = [0, 0] } = command ?? {};
  if (!flag) {
    const allowed = [...ownFlags, ...GLOBAL_FLAGS];
    if (current.startsWith("-")) return allowed.map((it) => [`--${it.name}`, it.summary]);
    if (!name || name === "help") return commands.map((it) => [it.name, it.summary]);
    if (verbs && operands.length === 0) return verbs.map((it) => [it, ""]);
    // Unless a command takes a list, only its first operand after any verb is a name.
    if (most < Infinity && operands.length >= Math.min(most, verbs ? 2 : 1)) return [];
  }
  const names = (flag ?? command)?.names;
  if (!names) return [];
  const context = new Context({ commands, operands, flags, literalCount: 0 }, output, assets);
  return names(context.treeFor(context.hostNameOrDefault())).map((it) => [it, ""]);
}
