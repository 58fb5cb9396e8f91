import { concat } from "@std/bytes/concat";
import { existsSync } from "@std/fs/exists";
import { readAssets } from "../src/system/assets.ts";
import { sha256, toSource } from "../src/system/fs/source.ts";
import { toBytes } from "../src/text/encoding.ts";
import { collectLicenses } from "./licenses.ts";

/** Nothing from the working directory or the network may change what runs as root. */
const ISOLATION = "--no-config --no-lock --no-remote --no-npm";
/** A sync is too short to gain from a larger young generation or from TurboFan, and both cost memory. */
const V8_FLAGS = "--max-semi-space-size=1,--no-turbofan";
const RUN_FLAGS = `--allow-all --quiet ${ISOLATION} --v8-flags=${V8_FLAGS}`;

function commandOutput(program: string, ...args: string[]): string | undefined {
  const { success, stdout } = new Deno.Command(program, { args, stderr: "inherit" }).outputSync();
  return success ? new TextDecoder().decode(stdout) : undefined;
}

function gitVersion(): Record<string, string> {
  if (!existsSync(".git")) return {};
  const git = (...args: string[]): string => commandOutput("git", ...args)?.trim() ?? "";
  return {
    "build/commit": git("describe", "--always", "--dirty", "--abbrev=12", "--exclude=*"),
    "build/date": git("log", "-1", "--format=%cI"),
  };
}

/** sh runs the launcher's lines and Deno ignores them. A shebang alone would do if BusyBox's env had -S. */
function bundle(): Uint8Array {
  const entry = "dist/entry.ts";
  const call = "main(Deno.args, ASSETS).then(Deno.exit);";
  Deno.writeTextFileSync(entry, `import { main } from "../src/cli/main.ts";\n${call}\n`);
  const code = commandOutput(Deno.execPath(), "bundle", "--quiet", entry);
  Deno.removeSync(entry);
  if (!code) throw new Error("deno bundle failed");
  const assets = { ...readAssets(), ...gitVersion(), "build/licenses": collectLicenses(code) };
  return toBytes(`${fillTemplate("scripts/launcher.sh")}const ASSETS = ${JSON.stringify(assets)};\n${code}`);
}

function fillTemplate(path: string, more: Record<string, string | number> = {}): string {
  const template = Deno.readTextFileSync(path);
  const values: typeof more = { RUN_FLAGS, HEADER_LINES: template.split("\n").length - 1, ...more };
  return template.replace(/@([A-Z_]+)@/g, (_match, name) => String(values[name]));
}

async function gzip(bytes: Uint8Array): Promise<Uint8Array> {
  const stream = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();
  return await new Response(stream.pipeThrough(new CompressionStream("gzip"))).bytes();
}

/** A shell header is followed by the gzipped script and runtime, which it finds by their sizes. */
async function selfExtracting(script: Uint8Array, runtime: Uint8Array): Promise<Uint8Array> {
  const [packedScript, packedRuntime] = await Promise.all([gzip(script), gzip(runtime)]);
  const header = fillTemplate("scripts/header.sh", {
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
