import { EXIT } from "../../errors.ts";
import { services } from "../../resources/service/backends/mod.ts";
import { configuredServiceName, serviceName } from "../../resources/service/names.ts";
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
    const backend = context.backendContext();
    const found = [];
    for (const name of names) {
      const id = configuredServiceName(backend.config, serviceName(name));
      const skipped = context.skipsUnderRoot(`look at service ${id}`);
      const service = skipped ? undefined : await services(backend).find(id);
      const { exists = false, running = false, enabled = false } = service ?? {};
      found.push({ name, exists, running, enabled });
    }
    const rows = found.map(({ name, exists, running, enabled }) => {
      const state = `${running ? "running" : "not running"}, ${enabled ? "enabled" : "not enabled"}`;
      return [name, exists ? state : "not found"];
    });
    context.output.print(columns(rows));
    if (found.some(({ running }) => !running)) context.output.exit = EXIT.failed;
    return { services: found };
  },
};
