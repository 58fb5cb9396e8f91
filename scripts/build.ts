import { concat } from "@std/bytes/concat";
import { existsSync } from "@std/fs/exists";
import { readAssets } from "../src/system/assets.ts";
import { sha256, toBytes, toSource } from "../src/system/fs/source.ts";
import { licensesOf } from "./licenses.ts";

/** Nothing from the working directory or the network may change what runs as root. */
const ISOLATION = "--no-config --no-lock --no-remote --no-npm";
/** A sync ends before a larger nursery or the top compiler has earned its memory. */
const V8_FLAGS = "--max-semi-space-size=1,--no-turbofan";
const RUN_FLAGS = `--allow-all --quiet ${ISOLATION} --v8-flags=${V8_FLAGS}`;

function output(program: string, ...args: string[]): string | undefined {
  const { success, stdout } = new Deno.Command(program, { args, stderr: "inherit" }).outputSync();
  return success ? new TextDecoder().decode(stdout) : undefined;
}

/** Empty outside a git checkout. */
function origin(): Record<string, string> {
  if (!existsSync(".git")) return {};
  return {
    "build/commit": output("git", "describe", "--always", "--dirty", "--abbrev=12", "--exclude=*")?.trim() ??
      "",
    "build/date": output("git", "log", "-1", "--format=%cI")?.trim() ?? "",
  };
}

/** The launcher is a script to sh and two idle lines to Deno. BusyBox's env has no -S, or one line would do. */
function bundle(): Uint8Array {
  const entry = "dist/entry.ts";
  const call = "main(Deno.args, ASSETS).then(Deno.exit);";
  Deno.writeTextFileSync(entry, `import { main } from "../src/cli/main.ts";\n${call}\n`);
  const code = output(Deno.execPath(), "bundle", "--quiet", entry);
  Deno.removeSync(entry);
  if (!code) throw new Error("deno bundle failed");
  const assets = { ...readAssets(), ...origin(), "build/licenses": licensesOf(code) };
  return toBytes(`${filledIn("scripts/launcher.sh")}const ASSETS = ${JSON.stringify(assets)};\n${code}`);
}

function filledIn(path: string, more: Record<string, string | number> = {}): string {
  const template = Deno.readTextFileSync(path);
  const values: typeof more = { RUN_FLAGS, HEADER_LINES: template.split("\n").length - 1, ...more };
  return template.replace(/@([A-Z_]+)@/g, (_match, name) => String(values[name]));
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
  const header = filledIn("scripts/header.sh", {
    TARGET: Deno.build.target,
    SCRIPT_HASH: (await sha256(toSource(script))).slice(0, 20),
    SCRIPT_SIZE: packedScript.length,
    RUNTIME_HASH: (await sha256(toSource(runtime))).slice(0, 20),
    RUNTIME_SIZE: packedRuntime.length,
  });
  return concat([toBytes(header), packedScript, packedRuntime]);
}

function publish(path: string, content: Uint8Array): void {
  Deno.writeFileSync(`${path}.new`, content, { mode: 0o755 });
  Deno.renameSync(`${path}.new`, path);
  console.log(`built ${path} (${(content.length / 1e6).toFixed(1)} MB)`);
}

Deno.mkdirSync("dist", { recursive: true });
const script = bundle();
publish("dist/tend.js", script);
publish("dist/tend", await selfExtracting(script, Deno.readFileSync(Deno.execPath())));
