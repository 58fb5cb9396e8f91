import { Failure, usageError } from "../errors.ts";
import { applyPlaybook, revertPlaybook } from "../playbook/lifecycle.ts";
import { parsePeriod, SCHEDULE, schedulePlaybook, schedulerOf, timingOf } from "../playbook/schedule.ts";
import type { Session } from "../playbook/scope.ts";
import type { Command } from "./command.ts";
import type { Context } from "./context.ts";
import { install, jobEnvironment } from "./install.ts";
import { withSession } from "./runs.ts";

export const schedule: Command = {
  name: "schedule",
  summary: "run `tend sync` from a systemd timer, or else from cron",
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
  await revertPlaybook(session, { name: SCHEDULE, requires: [] });
  context.say("info", "no sync is scheduled");
  return { scheduler: null };
}

async function set(
  context: Context,
  session: Session,
  { every, period }: { every: string; period: number },
): Promise<object> {
  const scheduler = await schedulerOf(session);
  const program = await install(context, { replace: false });
  if (!program) {
    throw new Failure(
      "there is no installed tend to schedule",
      "Copy a built tend to /usr/local/bin/tend.",
    );
  }
  const environment = jobEnvironment(context);
  const command = [...environment.length > 0 ? ["/usr/bin/env", ...environment] : [], program, "sync"];
  const timing = await timingOf(session.tree.host, period);
  await applyPlaybook(session, schedulePlaybook(scheduler, timing, command));
  const hours = timing.hours === "*" ? "" : ` of hour ${timing.hours}`;
  const when = period > 1 ? `, at minute ${timing.minutes}${hours}` : "";
  context.say("info", `${scheduler} runs tend sync every ${every}${when}`);
  return { scheduler, everyMinutes: period, command };
}
