import { pooledMap } from "@std/async/pool";
import { globToRegExp } from "@std/path/posix";
import { errorMessage, EXIT, Failure, usageError } from "../../errors.ts";
import { bootstrap, type BootstrapBundle, buildBundle } from "../../fleet/bootstrap.ts";
import { findClone, readUpstream } from "../../fleet/clone.ts";
import { syncAndConfirm, type SyncExit } from "../../fleet/confirm.ts";
import { readSigners } from "../../fleet/signers.ts";
import { type Remote, runTend } from "../../fleet/ssh.ts";
import { resolveGiven } from "../../system/process/launcher.ts";
import { catchSignals, interruption } from "../../system/process/signals.ts";
import { checkName } from "../../tree/names.ts";
import { listHosts } from "../../tree/registry.ts";
import type { Tree } from "../../tree/tree.ts";
import { type Command, roleEntries, SIGNERS } from "../command.ts";
import type { Context } from "../context.ts";
import { columns, pluralize } from "../output.ts";
import { splitArgs } from "../parse.ts";
import { parseDuration } from "../time.ts";

type Status = "ok" | "differs" | "failed" | "unreachable" | "reverted" | "not run";
type Job = { args: string[]; windowMs?: number; setup?: { tree: Tree; bundle: BootstrapBundle } };

/** Any other exit code is a failure. ssh itself exits with 255 if it cannot reach the host. */
const STATUSES: Record<number, Status> = { [EXIT.done]: "ok", [EXIT.differs]: "differs", 255: "unreachable" };

const DEFAULT_WINDOW = "2m";

interface HostResult {
  host: string;
  status: Status;
  code?: number;
  seconds?: number;
  stdout: string;
  stderr: string;
}

export const ssh: Command = {
  name: "ssh",
  operands: "[HOST|GLOB|@ROLE]... -- ARGS",
  count: [0, Infinity],
  summary: "run tend on other hosts, by default on all that the tree has",
  examples: [
    "ssh @web --batch 2 -- sync",
    "ssh --confirm web1 -- sync",
    "ssh --bootstrap --sudo ann@web1 -- schedule",
  ],
  names: (tree) => [...listHosts(tree), ...roleEntries(tree)],
  flags: [
    { name: "sudo", summary: "run it through sudo, which must not ask for a password" },
    { name: "parallel", value: "N", summary: "how many hosts at a time; 10 by default" },
    { name: "batch", value: "N", summary: "go N hosts at a time, and stop after a batch in which one fails" },
    { name: "bootstrap", summary: "first install this tend and the tree" },
    { name: "confirm", summary: "have each host revert its sync, unless a new connection can confirm it" },
    SIGNERS,
  ],
  async run(context) {
    const { output, input: { operands, literalCount } } = context;
    const firstArg = operands.length - literalCount;
    const args = operands.slice(firstArg);
    const bootstraps = context.has("bootstrap");
    if (args.length === 0 && !bootstraps) {
      throw usageError("tend's arguments are missing", "Put them after --, as in: tend ssh @web -- sync");
    }
    const misplaced = ["host", "set", "os", "root"].find((it) => context.has(it));
    if (misplaced) throw usageError(`--${misplaced} would not reach the hosts`, "Put it after --.");
    if (context.has("signers") && !bootstraps) throw usageError("--signers needs --bootstrap");
    const windowMs = context.has("confirm") ? confirmationWindow(context, args) : undefined;
    const [parallel = 10, batch = Infinity] = ["parallel", "batch"].map((name) => countFlag(context, name));
    const tree = (): Tree => context.tree(context.hostNameOrDefault());
    const targets = selectTargets(operands.slice(0, firstArg), tree);
    const results = targets.map((host): HostResult => ({ host, status: "not run", stdout: "", stderr: "" }));
    const setup = bootstraps ? { tree: tree(), bundle: await prepareBundle(context, tree()) } : undefined;

    catchSignals();
    const failed = (): HostResult[] =>
      results.filter((it) => ["failed", "unreachable", "reverted"].includes(it.status));
    for (let start = 0; start < results.length && failed().length === 0; start += batch) {
      const runs = pooledMap(parallel, results.slice(start, start + batch), async (result) => {
        if (!interruption()) await runOnHost(context, result, { args, windowMs, setup });
      });
      await Array.fromAsync(runs);
    }

    output.print(columns(results.map(summaryRow)));
    if (failed().length > 0) {
      output.error(new Failure(`${failed().length} of ${pluralize(results.length, "host")} failed`));
    } else if (results.some(({ status }) => status === "differs")) output.exit = EXIT.differs;
    return { hosts: results };
  },
};

function summaryRow({ host, status, code, seconds }: HostResult): string[] {
  const outcome = status === "failed" && code ? `failed (${code})` : status;
  return [host, outcome, seconds === undefined ? "" : `${seconds.toFixed(1)} s`];
}

/** Fills in `result`. An error counts as a failure of this host, and does not stop the others. */
async function runOnHost(
  context: Context,
  result: HostResult,
  { args, windowMs, setup }: Job,
): Promise<void> {
  const started = performance.now();
  const partialLine = { stdout: "", stderr: "" };
  const remote: Remote = {
    target: result.host,
    sudo: context.has("sudo"),
    onOutput(text, stream) {
      if (context.output.json) result[stream] += text;
      const lines = (partialLine[stream] + text).split(/\r?\n/);
      partialLine[stream] = lines.pop()!;
      context.output.relay(stream, lines.map((line) => `${result.host}: ${line}`));
    },
  };
  try {
    let exit: SyncExit | undefined = setup && await bootstrap(remote, setup.bundle, setup.tree);
    if (!exit || (exit.code === EXIT.done && args.length > 0)) {
      exit = windowMs ? await syncAndConfirm(remote, args, windowMs) : await runTend(remote, args);
    }
    result.code = exit.code;
    result.status = exit.reverted ? "reverted" : STATUSES[exit.code] ?? "failed";
  } catch (error) {
    result.status = "failed";
    remote.onOutput?.(`${errorMessage(error)}\n`, "stderr");
  }
  if (partialLine.stdout) remote.onOutput?.("\n", "stdout");
  if (partialLine.stderr) remote.onOutput?.("\n", "stderr");
  result.seconds = Math.round(performance.now() - started) / 1000;
}

/** A plain name need not be in the tree. A glob or a role that matches no host is refused as a typo. */
export function selectTargets(words: string[], tree: () => Tree): string[] {
  const targets = (words.length > 0 ? words : ["*"]).flatMap((word) => {
    const [, user = "", name = ""] = /^(\w[\w.-]*@)?(.*)$/s.exec(word)!;
    if (!/^@|[*?[]/.test(name)) return user + checkName("host", name);
    const hosts = name.startsWith("@") ? listHosts(tree(), name.slice(1)) : matchHosts(tree(), name);
    if (hosts.length === 0) throw new Failure(`no host in the tree's registry.d matches ${name}`);
    return hosts.map((it) => user + it);
  });
  return [...new Set(targets)];
}

/** Only *, ? and [...] are special, and [^...] negates like [!...], as in a shell. */
function matchHosts(tree: Tree, glob: string): string[] {
  const pattern = globToRegExp(glob.replace(/[{/\\]/g, "\\$&").replaceAll("[^", "[!"), { extended: false });
  return listHosts(tree).filter((host) => pattern.test(host));
}

async function prepareBundle(context: Context, tree: Tree): Promise<BootstrapBundle> {
  const { system, dir, host } = tree;
  const clone = findClone({ system, dir, host, state: context.state(), report: () => {} });
  const file = context.flag("signers");
  const upstream = clone && await readUpstream({ ...clone, state: undefined });
  return await buildBundle(tree, { upstream, signers: file ? readSigners(resolveGiven(file)) : undefined });
}

/** Gives the time that the hosts allow for the confirmation, in milliseconds. */
function confirmationWindow(context: Context, args: string[]): number {
  const { words, flags } = splitArgs(args, context.input.commands);
  if (words[0] !== "sync") {
    throw usageError("--confirm works only with sync", "Write: tend ssh --confirm -- sync");
  }
  if (flags.has("confirm-id")) throw usageError("--confirm chooses the id itself", "Leave out --confirm-id.");
  return parseDuration(flags.get("confirm-within")?.at(-1) ?? DEFAULT_WINDOW);
}

function countFlag(context: Context, name: string): number | undefined {
  const text = context.flag(name);
  if (text === undefined) return undefined;
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw usageError(`--${name} needs a number above 0, not "${text}"`);
}
