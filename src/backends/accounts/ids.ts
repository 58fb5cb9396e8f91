import { Failure } from "../../errors.ts";
import { readText } from "../../system/files.ts";
import type { System } from "../../system/system.ts";

/** A user's or group's number. Undefined where the files are not a live host's and do not list it. */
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
  if (id !== undefined) return Number(id);
  if (!system.live) return undefined;
  throw new Failure(
    `there is no ${database === "passwd" ? "user" : "group"} "${name}"`,
    "Check the spelling, or first install the package that makes it.",
  );
}
