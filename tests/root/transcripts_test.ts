// The built file under --root. Commands start in the root, and $WORK is a directory outside it.

import { CHECKOUT, PATH, runStep, scratch, TEND } from "../support/shell.ts";
import { filesIn, testTranscript } from "../support/transcript.ts";

const cache = scratch();
addEventListener("unload", cache[Symbol.dispose]);

for (const path of filesIn("tests/root", ".t")) testTranscript(path, open);

function open() {
  const work = scratch();
  const root = `${work.path}/root`;
  Deno.mkdirSync(`${root}/etc`, { recursive: true, mode: 0o755 });
  Deno.writeTextFileSync(`${root}/etc/os-release`, 'ID=debian\nVERSION_ID="12"\n');
  Deno.writeTextFileSync(`${work.path}/tend`, '#!/bin/sh\nexec "$TEND" --root "$ROOT" "$@"\n', {
    mode: 0o755,
  });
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
      return { code, output: output.replaceAll(root, "$ROOT").replaceAll(work.path, "$WORK") };
    },
  };
}
