import { EXIT } from "../../errors.ts";
import { describePackages, installedVersion, packageName, systemNames } from "../../resources/package/mod.ts";
import { type Command, DRY_RUN } from "../command.ts";
import { parseVerb, runManualCalls } from "../manual_calls.ts";
import { columns } from "../output.ts";

const VERBS = ["install", "remove", "upgrade", "installed"] as const;

export const pkg: Command = {
  name: "pkg",
  operands: "VERB [NAME...]",
  count: [1, Infinity],
  summary: "install, remove or upgrade packages, or ask whether they are installed",
  examples: ["pkg install git", "pkg installed openssh"],
  verbs: VERBS,
  flags: [DRY_RUN],
  async run(context) {
    const [verb, names] = parseVerb(context, VERBS, "upgrade");
    if (verb !== "installed") return await runManualCalls(context, ({ pkg }) => pkg[verb](...names));
    const backend = context.backendContext();
    const packages = [];
    for (const name of names.map((it) => packageName(it))) {
      const skipped = context.skipsUnderRoot(describePackages("look at", backend.config, [name]));
      const version = skipped ? null : await installedVersion(backend, systemNames(backend.config, [name]));
      packages.push({ name, version: version ?? null });
    }
    context.output.print(columns(packages.map(({ name, version }) => [name, version ?? "not installed"])));
    if (packages.some(({ version }) => !version)) context.output.exit = EXIT.failed;
    return { packages };
  },
};
