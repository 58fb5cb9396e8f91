import type { Session } from "../../engine/scope.ts";
import { Failure, usageError } from "../../errors.ts";
import { ensureJob, noScheduler, runningScheduler } from "../../resources/cron/mod.ts";
import { parsePeriod, spreadOverPeriod } from "../../resources/cron/schedule.ts";
import { applyPlaybook, listLapsed, pruneLapsed, revertPlaybook } from "../../runner/lifecycle.ts";
import type { Command } from "../command.ts";
import type { Context } from "../context.ts";
import { install, jobEnvironment } from "../install.ts";
import { withSession } from "../run_session.ts";

/** The schedule is a built-in playbook, so that it is reverted like any other. No tree can use this name. */
const SCHEDULE = { name: "(schedule)", requires: [], builtIn: true };

/** `every` is the text that the user gave, and `period` is the same in minutes. */
type Interval = { every: string; period: number };

const JOB = {
  name: "tend",
  header: "# Written by `tend schedule`. Remove with `tend schedule --off`.",
  description: "tend sync",
  user: "root",
  settings: [
    "# Another run holds the lock.",
    "SuccessExitStatus=75",
    "# A daemon that a playbook starts outlives the run.",
    "KillMode=process",
  ],
};

export const schedule: Command = {
  name: "schedule",
  summary: "run `tend sync` from a systemd timer, or else from cron",
  examples: ["schedule", "schedule --every 1h", "schedule --off"],
  flags: [
    { name: "every", value: "PERIOD", summary: "how often, such as 5m or 2h; 20m by default" },
    { name: "off", summary: "remove the schedule" },
  ],
  run(context) {
    if (context.has("off") && context.has("every")) throw usageError("give --every or --off, not both");
    const every = context.flag("every") ?? "20m";
    const period = parsePeriod(every);
    if (context.has("off")) return withSession(context, "sync", (session) => removeJob(context, session));
    return withSession(context, "sync", (session) => installJob(context, session, { every, period }));
  },
};

async function removeJob(context: Context, session: Session): Promise<object> {
  await revertPlaybook(session, SCHEDULE);
  context.say("info", "no sync is scheduled");
  return { scheduler: null };
}

async function installJob(context: Context, session: Session, { every, period }: Interval): Promise<object> {
  const scheduler = await runningScheduler(session.engine) ?? noScheduler();
  const program = await install(context, { replace: false });
  if (!program) {
    throw new Failure("there is no installed tend to schedule", "Copy a built tend to /usr/local/bin/tend.");
  }
  const environment = jobEnvironment(context);
  const command = [...environment.length > 0 ? ["/usr/bin/env", ...environment] : [], program, "sync"];
  const timing = await spreadOverPeriod(session.tree.host, period);
  const job = { ...JOB, timing, argv: command };
  const sync = await applyPlaybook(session, {
    ...SCHEDULE,
    sync: (_host, scope) => scope?.queue.add((origin) => ensureJob({ ...scope, origin }, job, scheduler)),
  });
  await pruneLapsed(session, SCHEDULE.name, { entries: listLapsed(session, SCHEDULE.name), sync });
  const runner = scheduler === "systemd" ? scheduler : "cron";
  const hours = timing.hours === "*" ? "" : ` of hour ${timing.hours}`;
  const when = period > 1 ? `, at minute ${timing.minutes}${hours}` : "";
  context.say("info", `${runner} runs tend sync every ${every}${when}`);
  return { scheduler: runner, everyMinutes: period, command };
}
