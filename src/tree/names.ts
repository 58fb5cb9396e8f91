import { usageError } from "../errors.ts";

/** Playbooks' and hosts' names become file names, so none may be a path or read as an option. */
export function isName(name: string): boolean {
  return /^\w[\w.-]{0,252}$/.test(name) && !name.includes("..");
}

export const NAME_RULE =
  "A name has letters, digits, _, - and single dots, and starts with neither - nor a dot.";

export function checkName(what: "playbook" | "host" | "role" | "secret", name: string): string {
  if (typeof name === "string" && isName(name)) return name;
  throw usageError(`"${name}" cannot be the name of a ${what}`, NAME_RULE);
}

/** Removes the comment from the end of a registry's line. */
export function stripComment(line: string): string {
  return line.replace(/\s#.*/, "").trim();
}
