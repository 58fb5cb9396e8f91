import { concat } from "@std/bytes/concat";
import { readAssets } from "../src/system/assets.ts";
import { sha256, sourceOf, toBytes } from "../src/system/source.ts";

/** Nothing from the working directory or the network may change what runs as root. */
const RUN_FLAGS = "--allow-all --no-config --no-lock --no-remote --no-npm --quiet";

async function bundle(): Promise<Uint8Array> {
  const entry = "dist/entry.ts";
  const call = `main(Deno.args, ${JSON.stringify(readAssets())}).then(Deno.exit);`;
  Deno.writeTextFileSync(entry, `import { main } from "../src/cli/main.ts";\n${call}\n`);
  const { success, stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["bundle", "--quiet", entry],
    stderr: "inherit",
  }).output();
  Deno.removeSync(entry);
  if (!success) throw new Error("deno bundle failed");
  return concat([toBytes(`#!/usr/bin/env -S deno run --ext=js ${RUN_FLAGS}\n`), stdout]);
}

async function gzip(bytes: Uint8Array): Promise<Uint8Array> {
  const stream = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream().pipeThrough(
    new CompressionStream("gzip"),
  );
  return await new Response(stream).bytes();
}

/** The header, then the two gzipped parts, whose sizes it knows. */
async function selfExtracting(script: Uint8Array, runtime: Uint8Array): Promise<Uint8Array> {
  const [packedScript, packedRuntime] = await Promise.all([gzip(script), gzip(runtime)]);
  const template = Deno.readTextFileSync("scripts/header.sh");
  const values: Record<string, string | number> = {
    RUN_FLAGS,
    TARGET: Deno.build.target,
    HEADER_LINES: template.split("\n").length - 1,
    SCRIPT_HASH: (await sha256(sourceOf(script))).slice(0, 20),
    SCRIPT_SIZE: packedScript.length,
    RUNTIME_HASH: (await sha256(sourceOf(runtime))).slice(0, 20),
    RUNTIME_SIZE: packedRuntime.length,
  };
  const header = template.replace(/@([A-Z_]+)@/g, (_match, name) => String(values[name]));
  return concat([toBytes(header), packedScript, packedRuntime]);
}

function publish(path: string, content: Uint8Array): void {
  Deno.writeFileSync(`${path}.new`, content, { mode: 0o755 });
  Deno.renameSync(`${path}.new`, path);
  console.log(`built ${path} (${(content.length / 1e6).toFixed(1)} MB)`);
}

Deno.mkdirSync("dist", { recursive: true });
const script = await bundle();
publish("dist/tend.js", script);
publish("dist/tend", await selfExtracting(script, Deno.readFileSync(Deno.execPath())));
