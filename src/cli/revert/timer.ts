// The revert timer keeps `tend confirm --watch` running, also after a kill or a reboot. It is not in the ledger,
// since it has to outlast the rollback and the undo of the run that it guards.

import type { BackendContext } from "../../engine/backend.ts";
import { Failure } from "../../errors.ts";
import { busyboxLine, cronFile, type Job, serviceUnit } from "../../resources/cron/job_files.ts";
import { runningScheduler, type Scheduler } from "../../resources/cron/mod.ts";
import { keyedLineId, replaceLines, toBinary } from "../../resources/file/keyed_line_resource.ts";
import type { State } from "../../state/state.ts";
import { makeDirs, readText, removeIfPresent, saveFile } from "../../system/fs/files.ts";
import { execOrThrow, shellQuote } from "../../system/process/exec.ts";
import type { System } from "../../system/system.ts";
import { toBytes } from "../../text/encoding.ts";
import type { Context } from "../context.ts";
import { install, jobEnvironment } from "../install.ts";

const UNIT_DIR = "/etc/systemd/system";
const WANTS_DIR = `${UNIT_DIR}/timers.target.wants`;
const CRON_DIR = "/etc/cron.d";
const BUSYBOX_CRONTAB = "/var/spool/cron/crontabs/root";
const HEADER = "# Written by `tend sync --confirm-within`. It goes when the run is confirmed or reverted.";

const UNIT_SETTINGS = [
  "# A daemon that the revert starts outlives it.",
  "KillMode=process",
  "# A revert that fails shows in `tend status`.",
  "SuccessExitStatus=1 SIGTERM",
  "",
  "[Unit]",
  "StartLimitIntervalSec=0",
];

export interface Timer {
  scheduler: Scheduler;
  job: Job;
}

/** Throws if this host has nothing that would start the revert after a reboot. */
export async function planTimer(context: Context, backend: BackendContext): Promise<Timer> {
  if (!context.system.live) throw new Failure("nothing runs under --root");
  const scheduler = await runningScheduler(backend);
  if (!scheduler) throw new Failure("neither systemd nor cron is running", "Install and start cron first.");
  const program = await install(context, { replace: false });
  if (!program) throw new Failure("tend is not installed", "Copy a built tend to /usr/local/bin/tend.");
  const job: Job = {
    name: timerName(context.state()),
    header: HEADER,
    description: "tend: revert a sync unless it is confirmed",
    timing: { minutes: "*", hours: "*", days: "*", months: "*", weekdays: "*", second: 0 },
    argv: ["/usr/bin/env", ...jobEnvironment(context), program, "confirm", "--watch"],
    user: "root",
    type: "simple",
    settings: UNIT_SETTINGS,
  };
  return { scheduler, job };
}

/** This may be repeated, as a playbook that purges a directory makes necessary. */
export async function installTimer(system: System, { scheduler, job }: Timer): Promise<void> {
  const { name } = job;
  if (scheduler === "busybox") return await setCrontabLine(system, name, busyboxLine(job, `#${name}`));
  if (scheduler === "cron") return void await ensureFile(system, `${CRON_DIR}/${name}`, cronFile(job));
  const written = [
    await ensureFile(system, `${UNIT_DIR}/${name}.service`, serviceUnit(job)),
    await ensureFile(system, `${UNIT_DIR}/${name}.timer`, timerUnit(job)),
  ];
  makeDirs(system, WANTS_DIR);
  system.symlink(`${WANTS_DIR}/${name}.timer`, `${UNIT_DIR}/${name}.timer`, {});
  if (written.includes(true)) await systemctl(system, "daemon-reload");
  await systemctl(system, "start", `${name}.timer`);
}

/** Starts the watcher now, apart from this process and its login, since cron would take up to a minute. */
export async function startWatcher(system: System, { scheduler, job }: Timer): Promise<void> {
  if (scheduler === "systemd") return await systemctl(system, "restart", `${job.name}.service`);
  await execOrThrow(system, "run", ["sh", "-c", `${shellQuote(job.argv)} </dev/null >/dev/null 2>&1 &`]);
}

/** The caller holds the lock. The watcher is not stopped, since it may be the caller, and ends by itself. */
export async function removeTimer(state: State): Promise<void> {
  const { system } = state;
  const name = timerName(state);
  removeIfPresent(system, `${CRON_DIR}/${name}`);
  if (system.privileged) await setCrontabLine(system, name, undefined);
  const units = [`${WANTS_DIR}/${name}.timer`, `${UNIT_DIR}/${name}.timer`, `${UNIT_DIR}/${name}.service`];
  if (!units.some((path) => system.stat(path))) return;
  for (const path of units) removeIfPresent(system, path);
  if (!system.live) return;
  await system.run(["systemctl", "stop", `${name}.timer`]);
  await system.run(["systemctl", "daemon-reload"]);
}

/** No `cron.job` can have such a name, and each state on a host has its own. */
function timerName({ dir }: State): string {
  return /^\/var\/(lib|db)\/tend$/.test(dir) ? "tend_revert" : `tend_revert${dir.replace(/\W/g, "_")}`;
}

/** At boot, the first delay lets services start, so that the revert finds them running and reloads them. */
function timerUnit({ header, description }: Job): string {
  return `${header}
[Unit]
Description=${description}

[Timer]
OnActiveSec=5s
OnUnitInactiveSec=3s
AccuracySec=1s
`;
}

async function ensureFile(system: System, path: string, content: string): Promise<boolean> {
  if (readText(system, path) === content) return false;
  await saveFile(system, path, { content });
  return true;
}

async function setCrontabLine(system: System, name: string, line: string | undefined): Promise<void> {
  const mark = `#${name}`;
  if (line === undefined && !readText(system, BUSYBOX_CRONTAB)?.includes(mark)) return;
  const lines = line === undefined ? [] : [toBinary(toBytes(line))];
  await replaceLines(system, keyedLineId(BUSYBOX_CRONTAB, mark), { lines });
}

async function systemctl(system: System, ...args: string[]): Promise<void> {
  await execOrThrow(system, "run", ["systemctl", ...args], { timeout: 60 });
}
