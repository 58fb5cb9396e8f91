import { CHECKOUT, runStep, scratch } from "../support/shell.ts";
import { testTranscript } from "../support/transcript.ts";

// The hosts have no npm. This machine's has all that it needs in its cache, since it set up the checkout.
testTranscript("tests/install/npm.t", () => {
  const work = scratch();
  const env = {
    ...Deno.env.toObject(),
    CHECKOUT,
    ROOT: `${work.path}/root`,
    TEND_CACHEDIR: `${work.path}/cache`,
    npm_config_offline: "true",
    npm_config_loglevel: "error",
  };
  const run = (command) => runStep(command, { env, cwd: work.path });
  return { ...work, run };
});
