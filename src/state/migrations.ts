import type { RunHeader } from "./records.ts";

/** Earlier releases recorded only the command line, whose first word is always the command's name. */
export function withVerb<Run extends RunHeader>(run: Run): Run {
  return { ...run, verb: run.verb ?? run.command.split(" ")[0] };
}
