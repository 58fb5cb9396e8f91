import type { Command } from "./command.ts";
import type { Context } from "./context.ts";
import { columns } from "./output.ts";

export const sysinfo: Command = {
  name: "sysinfo",
  summary: "show the detected platform",
  run(context) {
    const platform = context.platform(readableName(context) ?? Deno.hostname());
    context.output.print(
      columns(Object.entries(platform).map(([key, value]) => [key, [value].flat().join(" ")])),
    );
    return platform;
  },
};

/** Only root can read the name that `init` recorded, but anyone may ask for the platform. */
function readableName(context: Context): string | undefined {
  try {
    return context.hostName();
  } catch (error) {
    if (context.system.privileged || context.has("host")) throw error;
  }
}
