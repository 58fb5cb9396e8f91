import { type CommandSpec, type Flag, GLOBAL_FLAGS } from "./command_spec.ts";
import { columns } from "./output.ts";

export const PURPOSE = "configures this host from playbooks, and can revert what it did";
export const FIRST_EXAMPLES = ["init", "add ssh", "schedule", "del ssh"];

export function usageLine({ name, operands }: CommandSpec): string {
  return operands ? `${name} ${operands}` : name;
}

export function helpFor(commands: readonly CommandSpec[], command?: CommandSpec): string[] {
  const section = (title: string, rows: string[][]): string[] =>
    rows.length > 0 ? ["", `${title}:`, ...columns(rows).map((line) => `  ${line}`)] : [];
  return [
    `Usage: tend [FLAGS] ${command ? usageLine(command) : "COMMAND"}`,
    "",
    command ? toSentence(command.summary) : `tend ${PURPOSE}.`,
    ...section("Examples", (command?.examples ?? FIRST_EXAMPLES).map((it) => [`tend ${it}`])),
    ...section("Commands", command ? [] : commands.map((it) => [usageLine(it), it.summary])),
    ...section("Flags", command?.flags?.map(flagRow) ?? []),
    ...section("Flags of every command", GLOBAL_FLAGS.map(flagRow)),
  ];
}

export function toSentence(text: string): string {
  return `${text[0]!.toUpperCase()}${text.slice(1)}.`;
}

function flagRow({ name, short, value, summary }: Flag): string[] {
  return [`${short ? `-${short}, ` : ""}--${name}${value ? ` ${value}` : ""}`, summary];
}
