// Runs tend from a checkout. scripts/build.ts makes the same call with the assets embedded.
import { main } from "./src/cli/main.ts";
import { readAssets } from "./src/system/assets.ts";

main(Deno.args, readAssets()).then(Deno.exit);
