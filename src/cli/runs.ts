import { Run } from "../playbook/run.ts";
import type { Session } from "../playbook/scope.ts";
import type { Context } from "./context.ts";

/** The frame of add, sync and del. Resolves to their JSON. */
export async function withRun(
  context: Context,
  command: Session["command"],
  work: (run: Run, session: Session) => Promise<void>,
): Promise<object> {
  const { output } = context;
  const session = context.session(command);
  const run = new Run(session, (playbook, error) => output.error(error, playbook));
  await work(run, session);
  const changes = output.events.filter(({ type }) => type === "changed");
  if (changes.length + output.errors.length === 0 && !output.json) context.say("info", "nothing to change");
  return {
    playbooks: run.results.map((it) => ({
      ...it,
      changed: changes.some(({ playbook }) => playbook === it.name),
    })),
  };
}
