import type { Command, Flag } from "./command.ts";
import { COMMANDS, GLOBAL_FLAGS } from "./commands.ts";
import { columns } from "./output.ts";

export function usageOf({ name, operands }: Command): string {
  return operands ? `${name} ${operands}` : name;
}

export function helpFor(command?: Command): string[] {
  const section = (title: string, rows: string[][]): string[] =>
    rows.length > 0 ? ["", `${title}:`, ...columns(rows).map((line) => `  ${line}`)] : [];
  return [
    `Usage: tend ${command ? usageOf(command) : "COMMAND"} [FLAGS]`,
    "",
    command
      ? `To ${command.summary}.`
      : "tend configures this host from playbooks, and can take back what it did.",
    ...section("Commands", command ? [] : COMMANDS.map((it) => [usageOf(it), it.summary])),
    ...section("Flags", command?.flags?.map(flagRow) ?? []),
    ...section("Flags of every command", GLOBAL_FLAGS.map(flagRow)),
  ];
}

function flagRow({ name, short, value, summary }: Flag): string[] {
  return [`${short ? `-${short}, ` : ""}--${name}${value ? ` ${value}` : ""}`, summary];
}
