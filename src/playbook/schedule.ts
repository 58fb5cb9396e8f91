import type { Host } from "../api.ts";
import { Failure, usageError } from "../errors.ts";
import { isDir, readText } from "../system/files.ts";
import { show } from "../system/process.ts";
import { sha256, sourceOf } from "../system/source.ts";
import type { Playbook } from "./load.ts";
import type { Session } from "./scope.ts";

/** The schedule is a built-in playbook, so the ledger takes it back like any other. No tree can use this name. */
export const SCHEDULE = "(schedule)";

const HEADER = "# Written by `tend schedule`. Remove with `tend schedule --off`.";
const CRON_PID_FILES = ["/var/run/crond.pid", "/var/run/cron.pid"];

export interface Timing {
  minutes: number[] | "*";
  hours: number[] | "*";
  second: number;
}

/** Minutes. Only a period that divides the hour or the day repeats evenly on a clock. */
export function parsePeriod(text: string): number {
  const [, count, unit] = /^(\d+)([mhd])$/.exec(text) ?? [];
  const minutes = Number(count) * (unit === "m" ? 1 : unit === "h" ? 60 : 1440);
  if (60 % minutes === 0 || (minutes % 60 === 0 && 1440 % minutes === 0)) return minutes;
  throw usageError(
    `cannot run every "${text}"`,
    "Give minutes that divide an hour or hours that divide a day: 20m, 6h.",
  );
}

/** The offset comes from the host's name, so that a fleet spreads out and each host keeps its time. */
export async function timingOf(host: string, period: number): Promise<Timing> {
  const hash = parseInt((await sha256(sourceOf(host))).slice(0, 12), 16);
  const offset = Math.floor(hash / 60) % period;
  function series(first: number, step: number, end: number): number[] | "*" {
    return step <= 1 ? "*" : Array.from({ length: end / step }, (_, index) => first + index * step);
  }
  return {
    minutes: series(offset % 60, Math.min(period, 60), 60),
    hours: series(Math.floor(offset / 60), period / 60, 24),
    second: hash % 60,
  };
}

export async function schedulerOf({ platform, engine: { system } }: Session): Promise<"systemd" | "cron"> {
  if (platform.init === "systemd") return "systemd";
  if (!system.live) return "cron";
  // BusyBox's crond does not read /etc/cron.d.
  for (const path of isDir(system, "/etc/cron.d") && platform.family !== "alpine" ? CRON_PID_FILES : []) {
    const pid = parseInt(readText(system, path) ?? "");
    if (pid > 0 && (await system.query(["sh", "-c", `kill -0 ${pid}`])).ok) return "cron";
  }
  throw new Failure(
    "neither systemd nor a cron that reads /etc/cron.d is running",
    "Install and start cron, then run `tend schedule` again.",
  );
}

export function schedulePlaybook(scheduler: "systemd" | "cron", timing: Timing, argv: string[]): Playbook {
  const unfit = argv.find((word) => /[\p{Cc}\\]/u.test(word));
  if (unfit) {
    throw new Failure(`cannot schedule ${JSON.stringify(unfit)}: it has a control character or a backslash`);
  }
  const sync = (host: Host): Promise<unknown> =>
    (scheduler === "systemd" ? timer : cronJob)(host, timing, argv);
  return { name: SCHEDULE, requires: [], builtIn: true, sync };
}

async function timer({ file, svc }: Host, { hours, minutes, second }: Timing, argv: string[]): Promise<void> {
  const words = argv.map((word) =>
    /^[\w/=.:-]+$/.test(word) ? word : `"${word.replace(/[%$]/g, "$&$&").replaceAll('"', '\\"')}"`
  );
  await file.write(
    "/etc/systemd/system/tend.service",
    `${HEADER}
[Unit]
Description=tend sync

[Service]
Type=oneshot
ExecStart=${words.join(" ")}
# Another run holds the lock.
SuccessExitStatus=75
# A daemon that a playbook starts outlives the run.
KillMode=process
`,
  );
  await file.write(
    "/etc/systemd/system/tend.timer",
    `${HEADER}
[Unit]
Description=tend sync

[Timer]
OnCalendar=*-*-* ${hours}:${minutes}:${second}
AccuracySec=1s

[Install]
WantedBy=timers.target
`,
    { restart: "tend.timer" },
  );
  await svc.enable("tend.timer");
  await svc.start("tend.timer");
}

function cronJob({ file }: Host, { hours, minutes }: Timing, argv: string[]): Promise<unknown> {
  const line = `${minutes} ${hours} * * * root ${show(argv).replaceAll("%", "\\%")}`;
  return file.write("/etc/cron.d/tend", `${HEADER}\n${line}\n`, { mode: "0644" });
}
