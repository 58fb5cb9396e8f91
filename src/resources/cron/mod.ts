import type { Cron, JobOptions } from "../../api.ts";
import type { Origin } from "../../engine/claims.ts";
import { checkAccount, checkArgv, checkOptions, checkText, checkVars, wrong } from "../../engine/schema.ts";
import { mustBePending, type Scope, type Session } from "../../engine/scope.ts";
import { Failure } from "../../errors.ts";
import { lookUpAccount } from "../../platform/accounts.ts";
import { registerSecret } from "../../redaction.ts";
import { hasProgram, isDir, readText } from "../../system/fs/files.ts";
import { toSource } from "../../system/fs/source.ts";
import { FULL_PATH } from "../../system/process/exec.ts";
import { ensurePath } from "../file/declare_path.ts";
import { keyedLineResource, lineId } from "../file/keyed_line_resource.ts";
import { ensureService } from "../service/mod.ts";
import { busyboxLine, cronFile, type Job, serviceUnit, timerUnit } from "./job_files.ts";
import { parseSchedule } from "./schedule.ts";

const PID_FILES = ["/var/run/crond.pid", "/var/run/cron.pid"];

/** BusyBox's crond has no /etc/cron.d. */
export type Scheduler = "systemd" | "cron" | "busybox";

export function cronOf(scope: Scope): Cron {
  return {
    job: (name, schedule, argv, options) =>
      scope.queue.add(async (origin) => {
        const job = await jobOf(scope, { name, schedule, argv, ...checkOptions(options, ["user", "env"]) });
        scope.transaction();
        const { engine: { system, backends, hasPlannedChanges: pretended } } = scope;
        // In an image nothing runs yet, and in a preview an earlier step may be the one that starts cron.
        const scheduler = await runningScheduler(scope) ??
          (backends.booted && !pretended ? noScheduler() : usualScheduler(scope));
        const changed = await ensureJob(scope, { job, scheduler }, origin);
        const [program = ""] = argv;
        if (changed && system.live && !system.preview && !hasProgram(system, program, FULL_PATH)) {
          scope.report("warning", `the job ${name} runs "${program}", which is not a program here yet`);
        }
        return { changed };
      }),
  };
}

/** Under --root, the one that the system would have. */
export async function runningScheduler(session: Session): Promise<Scheduler | undefined> {
  const { system, backends } = session.engine;
  if (!system.live || (backends.booted && backends.init === "systemd")) return usualScheduler(session);
  for (const path of PID_FILES) {
    const pid = parseInt(readText(system, path) ?? "");
    if (!(pid > 0 && (await system.query(["sh", "-c", `kill -0 ${pid}`])).ok)) continue;
    const exe = `/proc/${pid}/exe`;
    if (system.stat(exe) && system.readLink(exe).includes("busybox")) return "busybox";
    if (isDir(system, "/etc/cron.d")) return "cron";
  }
}

export function noScheduler(): never {
  throw new Failure(
    "neither systemd nor a cron that tend can use is running",
    "Install and start cron first. tend needs BusyBox's, or one that reads /etc/cron.d.",
  );
}

/** Resolves to whether that changed anything. */
export async function ensureJob(
  scope: Scope,
  { job, scheduler }: { job: Job; scheduler: Scheduler },
  origin: Origin,
): Promise<boolean> {
  const unfit = job.argv.find((word) => /\p{Cc}/u.test(word));
  if (unfit) throw new Failure(`cannot schedule ${JSON.stringify(unfit)}: it has a control character`);
  // Before the scheduler's quoting makes it a text that nothing would know.
  const secret = scope.tree.keyring.appearsIn(toSource(job.argv.join(" ")));
  async function write(path: string, text: string, restart?: string): Promise<boolean> {
    const options = secret && !restart ? { mode: "0600", secret } : { mode: "0644", restart };
    return (await ensurePath(scope, { path, type: "file", content: toSource(text), options }, origin))
      .changed;
  }
  if (scheduler === "cron") return await write(`/etc/cron.d/${job.name}`, cronFile(job));
  if (scheduler === "busybox") {
    const mark = `#${job.name}`;
    const id = lineId(`/var/spool/cron/crontabs/${job.user}`, mark);
    const declaration = { id, want: { text: busyboxLine(job, mark) }, input: undefined };
    if (secret) registerSecret(declaration.want.text);
    return await scope.transaction().ensure(keyedLineResource, [declaration], origin);
  }
  const timer = `${job.name}.timer`;
  return [
    await write(`/etc/systemd/system/${job.name}.service`, serviceUnit(job)),
    await write(`/etc/systemd/system/${timer}`, timerUnit(job), timer),
    await ensureService(scope, { verb: "enable", name: timer }, origin),
    await ensureService(scope, { verb: "start", name: timer }, origin),
  ].includes(true);
}

function usualScheduler({ engine, platform }: Session): Scheduler {
  return engine.backends.init === "systemd" ? "systemd" : platform.family === "alpine" ? "busybox" : "cron";
}

async function jobOf(
  scope: Scope,
  { name, schedule, argv, user = "root", env }:
    & { name: string; schedule: string; argv: readonly string[] }
    & JobOptions,
): Promise<Job> {
  // cron skips a file with any other character in its name.
  if (!/^[\w-]{1,200}$/.test(checkText("a job's name", name))) {
    throw wrong("a job's name", name, "Use letters, digits, _ and - only.");
  }
  if (/^-|=/.test(checkArgv("a command", argv)[0]!)) {
    throw wrong("a program", argv[0], "Give its name or path. Variables go in the option env.");
  }
  const variables = Object.entries({ PATH: FULL_PATH, ...checkVars(env) }).map(([key, value]) => {
    if (/^\w+$/.test(key)) return `${key}=${value}`;
    throw wrong("a variable's name", key, "Use letters, digits and _ only.");
  });
  const timing = await parseSchedule(checkText("a schedule", schedule), `${scope.tree.host} ${name}`);
  checkAccount("a user", user);
  const { system } = scope.engine;
  if (system.live && !await lookUpAccount(system, "passwd", user)) mustBePending(scope, `user "${user}"`);
  return {
    name: `tend-${name}`,
    header: "# Written by tend, which undoes edits. `tend why` with this file's path tells more.",
    description: `tend job ${name}`,
    timing,
    argv: ["/usr/bin/env", ...variables, ...argv],
    user,
    // As under cron.
    settings: [`User=${user}`, "WorkingDirectory=-~"],
  };
}
