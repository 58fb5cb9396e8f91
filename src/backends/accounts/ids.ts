import { readText } from "../../system/files.ts";
import type { System } from "../../system/system.ts";

/** A user's or group's number. Undefined if there is no such account. */
export async function accountId(
  system: System,
  database: "passwd" | "group",
  name: string,
): Promise<number | undefined> {
  if (/^\d+$/.test(name) && Number(name) < 2 ** 32 - 1) return Number(name);
  const idIn = (text = ""): string | undefined =>
    text.split("\n").find((line) => line.startsWith(`${name}:`))?.split(":")[2];
  let id = idIn(readText(system, `/etc/${database}`));
  // The account may be in a directory service, which only the system's resolver sees.
  if (system.live) id ??= idIn((await system.query(["getent", "--", database, name])).stdout);
  return id === undefined ? undefined : Number(id);
}
