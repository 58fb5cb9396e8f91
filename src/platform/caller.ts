// This module finds out what has started tend, which no job that an earlier release wrote says by itself.

import { readText } from "../system/fs/files.ts";
import type { System } from "../system/system.ts";

const CRON = /^(cron|crond|cronie|anacron|fcron|dcron)$/;
/** A login decides for the processes below it, whatever has started the login's daemon. */
const LOGIN = /^(sshd|sshd-session|dropbear|login)$/;
const OWN_JOB = "tend.service";

/** Whether cron, a systemd timer or tend's own job has started this process, directly or through a script. */
export async function isStartedByScheduler(system: System): Promise<boolean> {
  if (Deno.stdin.isTerminal()) return false;
  const starter = (await listAncestors(system)).find((name) => CRON.test(name) || LOGIN.test(name));
  if (starter) return CRON.test(starter);
  // A recent systemd says so itself, for a user's timer too.
  if (Deno.env.get("TRIGGER_UNIT")?.endsWith(".timer")) return true;
  // A job that cron has put in the background has lost its parent, but not its control group.
  const unit = findOwnUnit(system);
  if (!unit) return false;
  if (unit === OWN_JOB || CRON.test(unit.replace(/\.service$/, ""))) return true;
  const { stdout } = await system.query(["systemctl", "show", "--property=TriggeredBy", unit], {
    timeout: 30,
  });
  return /\.timer\b/.test(stdout);
}

/** Names the systemd service in which this process runs, if it does. */
export function findOwnUnit(system: System): string | undefined {
  const groups = readText(system, "/proc/self/cgroup") ?? "";
  return /^\d+:(?:name=systemd)?:(?:\/[^/\n]+\.slice)*\/([^/\n]+\.service)(?:\/|$)/m.exec(groups)?.[1];
}

/** Lists the programs of the processes above this one, nearest first. */
async function listAncestors(system: System): Promise<string[]> {
  // FreeBSD has no /proc, and a minimal Linux has no ps.
  const table = Deno.build.os === "linux"
    ? undefined
    : await system.query(["ps", "-axo", "pid=,ppid=,comm="]);
  const names = [];
  for (let pid = String(Deno.ppid); Number(pid) > 0 && names.length < 100;) {
    const row = table
      ? new RegExp(`^ *${pid} +(\\d+) +(.*)`, "m").exec(table.stdout)?.slice(1)
      : readProcess(system, pid);
    names.push(row?.[1] ?? "");
    pid = row?.[0] ?? "0";
  }
  return names;
}

function readProcess(system: System, pid: string): [parent: string, program: string] | undefined {
  try {
    const [, name = "", parent = "0"] =
      /\((.*)\) \S (\d+)/s.exec(readText(system, `/proc/${pid}/stat`) ?? "") ?? [];
    const applet = name === "busybox" && readText(system, `/proc/${pid}/cmdline`)?.split("\0")[1];
    return [parent, applet || name];
  } catch {
    return undefined; // The process has just ended, or /proc hides those of other users.
  }
}
