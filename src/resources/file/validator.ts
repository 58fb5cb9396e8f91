import { Failure } from "../../errors.ts";
import { NOT_FOUND, outputTail, shellQuote } from "../../system/process/exec.ts";
import type { System } from "../../system/system.ts";

/** Throws unless the command accepts the file that is staged for the path. */
export async function validate(
  system: System,
  argv: readonly string[],
  { path, staged, reverting }: { path: string; staged: string; reverting?: boolean },
): Promise<void> {
  const exit = await system.query(argv.map((word) => word.replaceAll("%s", () => staged)));
  if (exit.ok || (reverting && exit.code === NOT_FOUND)) return;
  if (exit.code === NOT_FOUND) {
    throw new Failure(`cannot validate the new ${path}: ${outputTail(exit)}`, "Install the program first.");
  }
  throw new Failure(
    `${shellQuote(argv)} rejected the new ${path}, so it was not put in place`,
    outputTail(exit).replaceAll(staged, () => `(new) ${path}`) +
      (reverting ? "\nFirst take out what relies on tend's part." : ""),
  );
}
