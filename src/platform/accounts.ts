import { readText } from "../system/fs/files.ts";
import type { System } from "../system/system.ts";

type Database = "passwd" | "group";
type Lookup = { row: string[]; remote: boolean } | undefined;

/** Returns the fields of the name's line in a file that has the format of /etc/passwd. */
export function findRow(text: string | undefined, name: string): string[] | undefined {
  return text?.split("\n").find((line) => line.startsWith(`${name}:`))?.split(":");
}

export async function lookUpAccount(system: System, db: Database, name: string): Promise<Lookup> {
  const local = findRow(readText(system, `/etc/${db}`), name);
  if (local || !system.live || name.startsWith("-")) return local && { row: local, remote: false };
  // The account may be in a directory service, which only the system's resolver sees.
  const row = findRow((await system.query(["getent", db, name])).stdout, name);
  return row && { row, remote: true };
}

/** Returns a user's or group's number, or undefined if there is no such account. */
export async function accountId(system: System, db: Database, name: string): Promise<number | undefined> {
  if (/^\d+$/.test(name) && Number(name) < 2 ** 32 - 1) return Number(name);
  const found = await lookUpAccount(system, db, name);
  return found && Number(found.row[2]);
}
