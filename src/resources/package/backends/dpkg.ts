import { readText } from "../../../system/fs/files.ts";
import { execOrThrow } from "../../../system/process/exec.ts";
import type { System } from "../../../system/system.ts";
import type { Installed } from "./driver.ts";

const STATUS = "/var/lib/dpkg/status";
const MARKS = "/var/lib/apt/extended_states";

const STATUSES = new Map<string, Installed["status"]>([
  ["installed", "installed"],
  ["triggers-pending", "installed"],
  ["triggers-awaited", "installed"],
  ["config-files", "residue"],
  ["not-installed", "absent"],
]);

/** Reads dpkg's records without starting a process. */
export function readDatabase(system: System): Installed[] {
  return parseDatabase(readText(system, STATUS) ?? "", readText(system, MARKS) ?? "");
}

export function parseDatabase(status: string, marks: string): Installed[] {
  const records = status.split("\n\n").filter((record) => field(record, "Package"));
  const native = field(records.find((record) => field(record, "Package") === "dpkg") ?? "", "Architecture");
  function nameOf(record: string): string {
    const arch = field(record, "Architecture");
    return field(record, "Package") + (arch === "all" || arch === native ? "" : `:${arch}`);
  }
  const automatic = new Set(
    marks.split("\n\n").filter((it) => field(it, "Auto-Installed") === "1").map(nameOf),
  );
  return records.map((record) => {
    const name = nameOf(record);
    return {
      name,
      status: STATUSES.get(field(record, "Status").replace(/.* /, "")) ?? "broken",
      version: field(record, "Version"),
      automatic: automatic.has(name),
      aliases: [`${name}:${native}`, `${name}:all`],
      provides: field(record, "Provides").replace(/\(.*?\)/g, "").split(/[\s,]+/),
    };
  });
}

/**
 * The entries of /etc that hold the packages' files. Whole directories, since a purge also deletes what
 * the packages' scripts made there, such as host keys.
 */
export async function listConfigPaths(system: System, names: string[]): Promise<string[]> {
  const stdout = await execOrThrow(system, "query", ["dpkg-query", "--listfiles", ...names]);
  return [...new Set(stdout.match(/^\/etc\/[^/\n]+/gm))].filter((path) => system.stat(path));
}

function field(record: string, name: string): string {
  const text = `\n${record}\n`;
  const start = text.indexOf(`\n${name}: `);
  return start < 0 ? "" : text.slice(start + name.length + 3, text.indexOf("\n", start + 1));
}
