import type { Session } from "../../engine/scope.ts";
import { Failure, usageError } from "../../errors.ts";
import { ensureJob, noScheduler, runningScheduler } from "../../resources/cron/mod.ts";
import { parsePeriod, spreadOverPeriod } from "../../resources/cron/schedule.ts";
import { applyPlaybook, revertPlaybook } from "../../runner/lifecycle.ts";
import type { Command } from "../command.ts";
import type { Context } from "../context.ts";
import { install, jobEnvironment } from "../install.ts";
import { withSession } from "../run_session.ts";

/** The schedule is a built-in playbook, so that it is reverted like any other. No tree can use this name. */
const SCHEDULE = { name: "(schedule)", requires: [], builtIn: true };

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
    return withSession(
      context,
      "sync",
      (session) => context.has("off") ? remove(context, session) : set(context, session, { every, period }),
    );
  },
};

async function remove(context: Context, session: Session): Promise<object> {
  await revertPlaybook(session, SCHEDULE);
  context.say("info", "no sync is scheduled");
  return { scheduler: null };
}

async function set(
  context: Context,
  session: Session,
  { every, period }: { every: string; period: number },
): Promise<object> {
  const scheduler = await runningScheduler(session.engine) ?? noScheduler();
  const program = await install(context, { replace: false });
  if (!program) {
    throw new Failure("there is no installed tend to schedule", "Copy a built tend to /usr/local/bin/tend.");
  }
  const environment = jobEnvironment(context);
  const command = [...environment.length > 0 ? ["/usr/bin/env", ...environment] : [], program, "sync"];
  const timing = await spreadOverPeriod(session.tree.host, period);
  const job = { ...JOB, timing, argv: command };
  const lapsed = await applyPlaybook(session, {
    ...SCHEDULE,
    sync: (_host, scope) => scope?.queue.add((origin) => ensureJob({ ...scope, origin }, job, scheduler)),
  });
  await lapsed?.prune();
  const by = scheduler === "systemd" ? scheduler : "cron";
  const hours = timing.hours === "*" ? "" : ` of hour ${timing.hours}`;
  const when = period > 1 ? `, at minute ${timing.minutes}${hours}` : "";
  context.say("info", `${by} runs tend sync every ${every}${when}`);
  return { scheduler: by, everyMinutes: period, command };
}
