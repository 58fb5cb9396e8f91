import type { Command } from "../command.ts";
import { columns } from "../output.ts";

export const sysinfo: Command = {
  name: "sysinfo",
  summary: "show the detected platform",
  examples: ["sysinfo"],
  run(context) {
    const { platform } = context.backendContext();
    const rows = Object.entries(platform).map(([key, value]) => [key, [value].flat().join(" ")]);
    context.output.print(columns(rows));
    return platform;
  },
};
