import { resolve } from "@std/path/posix";
import { errorMessage, EXIT, Failure, usageError } from "../../errors.ts";
import { bootstrap, type BootstrapBundle, buildBundle } from "../../fleet/bootstrap.ts";
import { findClone, readUpstream } from "../../fleet/clone.ts";
import { readSigners } from "../../fleet/signers.ts";
import { type Remote, runTend } from "../../fleet/ssh.ts";
import { catchSignals, interruption } from "../../system/process/signals.ts";
import { checkName } from "../../tree/names.ts";
import { listHosts } from "../../tree/registry.ts";
import type { Tree } from "../../tree/tree.ts";
import { type Command, roleEntries, SIGNERS } from "../command.ts";
import type { Context } from "../context.ts";
import { columns, pluralize } from "../output.ts";

const UNREACHABLE = 255;

interface Result {
  host: string;
  status: "ok" | "differs" | "failed" | "unreachable" | "not run";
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
  examples: ["ssh @web --batch 2 -- sync", "ssh --bootstrap --sudo ann@web1 -- schedule"],
  names: (tree) => [...listHosts(tree), ...roleEntries(tree)],
  flags: [
    { name: "sudo", summary: "run it through sudo, which must not ask for a password" },
    { name: "parallel", value: "N", summary: "how many hosts at a time; 10 by default" },
    { name: "batch", value: "N", summary: "go N hosts at a time, and stop after a batch in which one fails" },
    { name: "bootstrap", summary: "first install this tend and the tree" },
    SIGNERS,
  ],
  async run(context) {
    const { output, input: { operands, literal } } = context;
    const args = operands.slice(operands.length - literal);
    const bootstraps = context.has("bootstrap");
    if (args.length === 0 && !bootstraps) {
      throw usageError("tend's arguments are missing", "Put them after --, as in: tend ssh @web -- sync");
    }
    const misplaced = ["host", "set", "os", "root"].find((it) => context.has(it));
    if (misplaced) throw usageError(`--${misplaced} would not reach the hosts`, "Put it after --.");
    if (context.has("signers") && !bootstraps) throw usageError("--signers needs --bootstrap");
    const [parallel = 10, batch = Infinity] = ["parallel", "batch"].map((name) => countFlag(context, name));
    const tree = (): Tree => context.tree(context.readableName());
    const results = targetsOf(operands.slice(0, operands.length - literal), tree).map((host): Result => ({
      host,
      status: "not run",
      stdout: "",
      stderr: "",
    }));
    const setup = bootstraps ? { tree: tree(), kit: await kitFor(context, tree()) } : undefined;

    catchSignals();
    const failed = (): Result[] =>
      results.filter(({ status }) => status === "failed" || status === "unreachable");
    for (let start = 0; start < results.length && failed().length === 0; start += batch) {
      const waiting = results.slice(start, start + batch);
      await Promise.all(
        waiting.slice(0, parallel).map(async () => {
          while (waiting.length > 0 && !interruption()) {
            await visit(context, waiting.shift()!, { args, setup });
          }
        }),
      );
    }

    const outcomeOf = ({ status, code }: Result): string =>
      status === "failed" && code ? `failed (${code})` : status;
    output.print(
      columns(
        results.map((
          it,
        ) => [it.host, outcomeOf(it), it.seconds === undefined ? "" : `${it.seconds.toFixed(1)} s`]),
      ),
    );
    if (failed().length > 0) {
      output.error(new Failure(`${failed().length} of ${pluralize(results.length, "host")} failed`));
    } else if (results.some(({ status }) => status === "differs")) output.exit = EXIT.differs;
    return { hosts: results };
  },
};

async function visit(
  context: Context,
  result: Result,
  { args, setup }: { args: string[]; setup?: { tree: Tree; kit: BootstrapBundle } },
): Promise<void> {
  const started = performance.now();
  const unended = { stdout: "", stderr: "" };
  const remote: Remote = {
    target: result.host,
    sudo: context.has("sudo"),
    onOutput(text, stream) {
      if (context.output.json) result[stream] += text;
      const lines = (unended[stream] + text).split(/\r?\n/);
      unended[stream] = lines.pop()!;
      context.output.relay(stream, lines.map((line) => `${result.host}: ${line}`));
    },
  };
  try {
    const first = setup && await bootstrap(remote, setup.kit, setup.tree);
    const { code } = first && (!first.ok || args.length === 0) ? first : await runTend(remote, args);
    result.code = code;
    result.status = code === 0
      ? "ok"
      : code === EXIT.differs
      ? "differs"
      : code === UNREACHABLE
      ? "unreachable"
      : "failed";
  } catch (error) {
    result.status = "failed";
    remote.onOutput?.(`${errorMessage(error)}\n`, "stderr");
  }
  for (const stream of ["stdout", "stderr"] as const) if (unended[stream]) remote.onOutput?.("\n", stream);
  result.seconds = Math.round(performance.now() - started) / 1000;
}

/** A plain name need not be in the tree. A pattern or a role that gives none is more likely a slip than a wish. */
function targetsOf(words: string[], tree: () => Tree): string[] {
  return [
    ...new Set((words.length > 0 ? words : ["*"]).flatMap((word) => {
      const [, user = "", name = ""] = /^(\w[\w.-]*@)?(.*)$/s.exec(word)!;
      if (!/^@|[*?[]/.test(name)) return user + checkName("host", name);
      const pattern = name.replace(/\[!/g, "[^").replace(/[.+(){}|$\\]/g, "\\$&").replaceAll("*", ".*")
        .replaceAll("?", ".");
      const hosts = name.startsWith("@")
        ? listHosts(tree(), name.slice(1))
        : listHosts(tree()).filter((it) => new RegExp(`^${pattern}$`).test(it));
      if (hosts.length === 0) throw new Failure(`no host in the tree's registry.d matches ${name}`);
      return hosts.map((it) => user + it);
    })),
  ];
}

async function kitFor(context: Context, tree: Tree): Promise<BootstrapBundle> {
  const { system, dir, host } = tree;
  const clone = findClone({ system, dir, host, state: context.state(), report: () => {} });
  const file = context.flag("signers");
  return await buildBundle(tree, {
    upstream: clone && await readUpstream({ ...clone, state: undefined }),
    signers: file ? readSigners(resolve(file)) : undefined,
  });
}

function countFlag(context: Context, name: string): number | undefined {
  const text = context.flag(name);
  if (text === undefined || /^[1-9]\d*$/.test(text)) return text === undefined ? undefined : Number(text);
  throw usageError(`--${name} needs a number above 0, not "${text}"`);
}
