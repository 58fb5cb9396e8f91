import { EXIT } from "../../errors.ts";
import { serviceOf } from "../../resources/service/mod.ts";
import { type Command, DRY_RUN } from "../command.ts";
import { parseVerb, runManualCalls } from "../manual_calls.ts";
import { columns } from "../output.ts";

const VERBS = ["enable", "disable", "start", "stop", "restart", "reload", "running"] as const;

export const svc: Command = {
  name: "svc",
  operands: "VERB NAME...",
  count: [1, Infinity],
  summary: "enable, disable, start, stop, restart or reload services, or ask whether they are running",
  examples: ["svc restart nginx", "svc running sshd"],
  verbs: VERBS,
  flags: [DRY_RUN],
  async run(context) {
    const [verb, names] = parseVerb(context, VERBS);
    if (verb !== "running") {
      return await runManualCalls(context, async ({ svc }) => {
        for (const name of names) await svc[verb](name);
      });
    }
    const host = context.inquiry();
    const services = [];
    for (const name of names) {
      const { exists = false, running = false, enabled = false } = await serviceOf(host, name) ?? {};
      services.push({ name, exists, running, enabled });
    }
    const is = (yes: boolean, word: string): string => yes ? word : `not ${word}`;
    context.output.print(columns(
      services.map(({ name, exists, running, enabled }) => [
        name,
        exists ? `${is(running, "running")}, ${is(enabled, "enabled")}` : "not found",
      ]),
    ));
    if (services.some(({ running }) => !running)) context.output.exit = EXIT.failed;
    return { services };
  },
};
