// Under scripts/coverage, the transcripts of tests/root run tend from source, since the bundle hides its files.

import { createHash } from "node:crypto";
import { CHECKOUT } from "./shell.ts";

/** scripts/coverage reads the profiles in this directory. It is undefined in any other run. */
export const COVERAGE = Deno.env.get("TEND_TEST_COVERAGE");

/** Returns a shell command that runs tend from source and leaves its profiles in `dir`. */
export function measuredTend(dir) {
  Deno.mkdirSync(dir);
  // The report needs the transpiled code, so it must share Deno's cache with these runs.
  const env = `DENO_COVERAGE_DIR='${dir}' DENO_DIR='${Deno.env.get("DENO_DIR")}'`;
  return `${env} exec '${Deno.execPath()}' run -A -q --config '${CHECKOUT}/deno.json' '${CHECKOUT}/main.ts'`;
}

/** Keeps the distinct profiles of src/. Each run leaves hundreds, which would add up to gigabytes. */
export function collectProfiles(dir) {
  for (const { name } of [...Deno.readDirSync(dir)]) {
    const profile = readProfile(`${dir}/${name}`);
    if (!profile) continue;
    Deno.removeSync(`${dir}/${name}`);
    if (!profile.url.startsWith(`file://${CHECKOUT}/src/`)) continue;
    const text = JSON.stringify({ ...profile, scriptId: "0" });
    Deno.writeTextFileSync(`${COVERAGE}/${createHash("sha256").update(text).digest("hex")}.json`, text);
  }
}

function readProfile(path) {
  try {
    return JSON.parse(Deno.readTextFileSync(path));
  } catch (error) {
    if (error instanceof SyntaxError) return undefined; // Its run was killed, or is still writing it.
    throw error;
  }
}
