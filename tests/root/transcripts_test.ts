// These run the built file under --root. Steps start in the root, and $WORK is a directory outside it.

import { collectProfiles, COVERAGE, measuredTend } from "../support/coverage.ts";
import { CHECKOUT, PATH, runStep, scratch, TEND } from "../support/shell.ts";
import { concurrently, filesIn, testTranscript } from "../support/transcript.ts";

/** These expect what only the built file does, so they run it even when coverage is measured. */
const NOT_FROM_SOURCE = ["tests/root/errors_loading.t", "tests/root/schedule.t"];

const cache = scratch();
addEventListener("unload", cache[Symbol.dispose]);

const schedule = concurrently(navigator.hardwareConcurrency + 1);
for (const path of filesIn("tests/root", ".t")) testTranscript(path, open, { schedule });

function open(path) {
  const isMeasured = COVERAGE && !NOT_FROM_SOURCE.includes(path);
  const work = scratch();
  const root = `${work.path}/root`;
  const profiles = `${work.path}/.profiles`;
  const tend = isMeasured ? measuredTend(profiles) : 'exec "$TEND"';
  Deno.mkdirSync(`${root}/etc`, { recursive: true, mode: 0o755 });
  Deno.writeTextFileSync(`${root}/etc/os-release`, 'ID=debian\nVERSION_ID="12"\n');
  Deno.writeTextFileSync(`${work.path}/tend`, `#!/bin/sh\n${tend} --root "$ROOT" "$@"\n`, { mode: 0o755 });
  const env = {
    ROOT: root,
    WORK: work.path,
    CHECKOUT,
    TEND,
    TEND_CACHEDIR: cache.path,
    DENO: Deno.execPath(),
    DENO_DIR: `${cache.path}/checks`,
    NO_COLOR: "1",
    PATH: `${work.path}:${PATH}`,
  };
  return {
    ...work,
    async run(command) {
      const { code, output } = await runStep(command, { env, cwd: root });
      if (isMeasured) collectProfiles(profiles);
      return { code, output: output.replaceAll(root, "$ROOT").replaceAll(work.path, "$WORK") };
    },
  };
}
