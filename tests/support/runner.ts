// This is what scripts/test and the tests pass to each other through the environment.

import { fromFileUrl, relative } from "@std/path/posix";
import { CHECKOUT } from "./shell.ts";

/** Says whether scripts/test was asked for one of these paths, or for the whole test file that is running. */
export function isSelected(...paths) {
  const selected = Deno.env.get("TEND_TEST_ONLY")?.split(/\s+/);
  const testFile = relative(CHECKOUT, fromFileUrl(Deno.mainModule));
  return !selected || [testFile, ...paths].some((path) => selected.includes(path));
}

/** Reports what did not run, and why. scripts/test collects these lines and prints them at the end. */
export function reportSkip(what, reason) {
  const line = `Skipped ${what}: ${reason}.`;
  const file = Deno.env.get("TEND_TEST_SKIPS");
  if (file) Deno.writeTextFileSync(file, `${line}\n`, { append: true });
  else console.log(line);
}
