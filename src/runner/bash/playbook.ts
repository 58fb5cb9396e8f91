import type { Host } from "../../api.ts";
import { withCallSite } from "../../engine/call_site.ts";
import type { Scope } from "../../engine/scope.ts";
import { Failure } from "../../errors.ts";
import { bashtardName } from "../../platform/release.ts";
import { type RpcRequest, type RpcResponse, serveScript } from "../../system/process/bash_rpc.ts";
import { NOT_FOUND, outputTail, shellQuote } from "../../system/process/exec.ts";
import { builtExecutable } from "../../system/process/executable.ts";
import { sampleOutput } from "../../system/process/output.ts";
import { decodeText, detectEncoding } from "../../text/encoding.ts";
import type { Tree } from "../../tree/tree.ts";
import type { Playbook } from "../playbook.ts";
import BRIDGE from "./bridge.bash" with { type: "text" };
import { openEnvironment } from "./environment.ts";
import { callHelper } from "./helpers.ts";

/** A script may make these calls only when it sees fit, and the opposite one later, so they are never pruned. */
const IMPERATIVE = ["pkg", "svc"];
/** The bridge exits when a call gets this status. */
const FAILED = 2;

interface Script {
  path: string;
  /** The text that is run instead, where Bash would misread the file as it was saved. */
  clean?: string;
}

/** None of the script runs until one of its functions is due. */
export function bashPlaybook(tree: Tree, name: string, path: string): Playbook {
  const clean = normalizeEncoding(tree.system.read(path) ?? new Uint8Array(), tree.system.locate(path));
  const script = { path, clean };
  const hook = (command: Host["command"]) => (host: Host, scope?: Scope): Promise<void> =>
    runScript(host, scope!, { ...script, command });
  const check = (_host: Host, scope?: Scope): Promise<void> => checkSyntax(scope!, script);
  const del = (host: Host, scope?: Scope) => check(host, scope).then(() => hook("del")(host, scope));
  return { name, requires: [], bash: true, check, add: hook("add"), sync: hook("sync"), del };
}

function normalizeEncoding(bytes: Uint8Array, location: string): string | undefined {
  const text = new TextDecoder(detectEncoding(bytes), { ignoreBOM: true }).decode(bytes);
  if (text.includes("\r\n") && /(?<!\r)\n/.test(text)) {
    const remedy = "Save it with one kind. $'\\r' is a CR.";
    throw new Failure(`${location} has both Windows and Unix line endings`, remedy);
  }
  const plain = detectEncoding(bytes) === "utf-8" && !/^\uFEFF|^[^\n]*\r/.test(text);
  return plain ? undefined : `${decodeText(bytes, location).lines.join("\n")}\n`;
}

/** A missing Bash is no error yet, since an earlier playbook may install it. */
async function checkSyntax({ engine: { system } }: Scope, { path, clean }: Script): Promise<void> {
  if (!system.live) return;
  const exit = await system.query(["bash", "-O", "extglob", "-n", ...clean ? [] : [path]], { input: clean });
  if (exit.ok || exit.code === NOT_FOUND) return;
  throw new Failure(outputTail(exit).replace(/^bash(?=:)/gm, () => path));
}

async function runScript(host: Host, scope: Scope, script: Script & { command: string }): Promise<void> {
  const { path, clean, command } = script;
  const { tree, platform, queue } = scope;
  scope.engine.guard?.beforeScript();
  const environment = await openEnvironment(scope);
  const { os, arch, fqdn, init, version } = platform;
  const distro = bashtardName(platform);
  const facts = { os, arch, fqdn, init, version, distro, key: os === "linux" ? `${os}-${distro}` : os };
  const pairs = Object.entries({ ...facts, term: Deno.env.get("TERM") ?? "" }).flat();
  const env = {
    BASHTARD_PLAYBOOK: scope.playbook,
    BASHTARD_ETCDIR: tree.dir,
    BASHTARD_BIN: builtExecutable() ?? "tend",
    TEND_HOST: tree.host,
  };

  let failure: Error | undefined;
  async function answer({ words: [site, isMainShell, ...rest], input }: RpcRequest): Promise<RpcResponse> {
    const at = new TextDecoder().decode(site);
    try {
      const words = rest.map(decodeWord);
      const imperative = IMPERATIVE.includes(words[0] ?? "");
      const changing = imperative || words[0] === "tend_file";
      if (changing) await environment.syncFiles();
      const eventsBefore = scope.engine.eventCount;
      const origin = { at: () => at, imperative };
      const result = await queue.withOrigin(origin, () => callHelper(words, { host, scope, input }));
      if (imperative && host.dryRun && scope.engine.eventCount === eventsBefore) {
        scope.report("info", `${shellQuote(words)}: nothing to change`);
      }
      if (changing) await environment.syncFiles();
      return result ?? {};
    } catch (error) {
      failure ??= withCallSite(error, at);
      // A subshell that exits would only hand its parent an empty answer.
      if (new TextDecoder().decode(isMainShell) === "1") return { status: FAILED };
      throw failure;
    }
  }

  const exit = await serveScript({
    parentDir: environment.dir,
    files: { bridge: BRIDGE, ...clean && { clean } },
    start(dir, options) {
      const timeout = host.config.int("tend.script_timeout", 3600);
      return environment.run(`${dir}/bridge`, [path, command, ...pairs], { ...options, env, timeout });
    },
    answer,
    onLine: host.log.info,
  }).finally(environment.syncFiles);
  if (failure) throw failure;
  if (exit.ok) return;
  if (exit.code === NOT_FOUND && !sampleOutput(exit, "stdout")) {
    throw new Failure(`cannot run ${path}`, "Install bash first.");
  }
  throw new Failure(`${path} exited with ${exit.code}`);
}

function decodeWord(word: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(word);
  } catch {
    throw new Failure("a word of this call is not UTF-8 text");
  }
}
