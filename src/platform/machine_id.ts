import { readText } from "../system/fs/files.ts";
import type { System } from "../system/system.ts";

/**
 * FreeBSD's file comes first, since only its later releases have the other one. On Linux it holds four bytes,
 * which do not match. D-Bus's own file is left out, since some systems make it anew at each boot.
 */
const SOURCES = [
  ["/etc/hostid", /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/],
  ["/etc/machine-id", /^[\da-f]{32}$/],
] as const;

/** This stands for the id of an image that gets a real one when it first boots. */
export const UNINITIALIZED = "uninitialized";

/** Gives undefined on a system that has no id, such as most containers. */
export function readMachineId(system: System): string | undefined {
  let text: string | undefined;
  for (const [path, pattern] of SOURCES) {
    text = readIfPossible(system, path)?.trim().toLowerCase();
    if (text && pattern.test(text) && /[^0-]/.test(text)) return text.replaceAll("-", "");
  }
  return text === "" || text === UNINITIALIZED ? UNINITIALIZED : undefined;
}

function readIfPossible(system: System, path: string): string | undefined {
  try {
    return readText(system, path);
  } catch {
    return undefined;
  }
}
