import type { Host } from "../../api.ts";
import { encodingOf } from "../../config/text.ts";
import { Failure } from "../../errors.ts";
import { bashtardName } from "../../platform/release.ts";
import { type Answer, type Call, converse } from "../../system/conversation.ts";
import { builtFile } from "../../system/self.ts";
import { outputTail, show } from "../../system/process.ts";
import type { Playbook } from "../load.ts";
import { located } from "../place.ts";
import type { Scope } from "../scope.ts";
import type { Tree } from "../tree.ts";
import BRIDGE from "./bridge.bash" with { type: "text" };
import { callHelper } from "./helpers.ts";
import { stageOf } from "./stage.ts";

/** In a script, these are orders: it may give them only when it sees fit, and give the opposite one later. */
const IMPERATIVE = ["pkg", "svc"];
const NOT_FOUND = 127;

/** None of the script runs until one of its functions is due. */
export function bashPlaybook(tree: Tree, name: string, path: string): Playbook {
  const bytes = tree.system.read(path) ?? new Uint8Array();
  const firstEnd = bytes.findIndex((byte) => byte === 10 || byte === 13);
  if (encodingOf(bytes) !== "utf-8" || bytes[0] === 0xef || bytes[firstEnd] === 13) {
    throw new Failure(
      `${
        tree.system.locate(path)
      } has a byte-order mark, UTF-16 or carriage returns, which Bash would misread`,
      "Save it as plain UTF-8 with Unix line endings.",
    );
  }
  const hook = (command: Host["command"]) => (host: Host, scope?: Scope): Promise<void> =>
    runScript(host, scope!, { path, command });
  const check = (_host: Host, scope?: Scope): Promise<void> => checkSyntax(scope!, path);
  return {
    name,
    requires: [],
    bash: true,
    check,
    add: hook("add"),
    sync: hook("sync"),
    del: (host, scope) => check(host, scope).then(() => hook("del")(host, scope)),
  };
}

/** An earlier playbook may be the one that installs Bash. */
async function checkSyntax({ engine: { system } }: Scope, path: string): Promise<void> {
  const exit = system.live ? await system.query(["bash", "-O", "extglob", "-n", path]) : undefined;
  if (exit && !exit.ok && exit.code !== NOT_FOUND) throw new Failure(outputTail(exit));
}

async function runScript(
  host: Host,
  scope: Scope,
  { path, command }: { path: string; command: string },
): Promise<void> {
  const { tree, platform, queue } = scope;
  const stage = await stageOf(scope);
  const { os, arch, fqdn, init, version } = platform;
  const distro = bashtardName(platform);
  const facts = { os, arch, fqdn, init, version, distro, key: os === "linux" ? `${os}-${distro}` : os };
  const pairs = Object.entries({ ...facts, term: Deno.env.get("TERM") ?? "" }).flat();
  const env = {
    BASHTARD_PLAYBOOK: scope.playbook,
    BASHTARD_ETCDIR: tree.dir,
    BASHTARD_BIN: builtFile() ?? "tend",
    TEND_HOST: tree.host,
  };

  async function answer({ words: [place, ...rest], input }: Call): Promise<Answer> {
    const at = new TextDecoder().decode(place);
    try {
      const words = rest.map(textOf);
      const imperative = IMPERATIVE.includes(words[0] ?? "");
      const told = scope.engine.told;
      const result = await queue.from({ at, imperative }, () => callHelper(words, { host, scope, input }));
      if (imperative && host.dryRun && scope.engine.told === told) {
        scope.report("info", `${show(words)}: nothing to change`);
      }
      await stage.afterCall();
      return result ?? {};
    } catch (error) {
      throw located(error, undefined, at);
    }
  }

  const exit = await converse({
    place: stage.place,
    program: BRIDGE,
    start: (program, options) =>
      stage.run(program, [path, command, ...pairs], {
        ...options,
        env,
        timeout: host.config.int("tend.script_timeout", 3600),
      }),
    answer,
    onLine: host.log.info,
  }).finally(stage.finish);
  if (exit.ok) return;
  if (exit.code === NOT_FOUND && !exit.stdout) throw new Failure(`cannot run ${path}`, "Install bash first.");
  throw new Failure(`${path} exited with ${exit.code}`);
}

function textOf(word: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(word);
  } catch {
    throw new Failure("a word of this call is not UTF-8 text");
  }
}
