import type { CommandOptions, CommandResult, Host } from "../api.ts";
import { decodeText } from "../config/text.ts";
import type { Transaction } from "../engine/transaction.ts";
import { Failure, messageOf } from "../errors.ts";
import { orThrow, show } from "../system/process.ts";
import { groupsOf, usersOf } from "./accounts.ts";
import { checkArgv, checkOptions, checkVars, wrong } from "./arguments.ts";
import { cronOf } from "./cron.ts";
import { filesOf } from "./files.ts";
import type { Hook, Playbook } from "./load.ts";
import { packagesOf } from "./packages.ts";
import { Queue } from "./queue.ts";
import { type Scope, type Session, skipped } from "./scope.ts";
import { servicesOf } from "./services.ts";
import { renderShare } from "./share.ts";

const SKIPPED = { skipped: true, ok: false, code: -1, stdout: "", stderr: "" };

/** Calls one of a playbook's functions, if it has it. Without a transaction, the function may only read. */
export async function callHook(
  session: Session,
  playbook: Playbook,
  { hook, transaction }: { hook: Hook; transaction?: Transaction },
): Promise<void> {
  const body = playbook[hook];
  if (!body) return;
  const { tree, engine } = session;
  const configured = playbook.builtIn ? undefined : playbook.name;
  let blind = false;
  let misled = false;
  const scope: Scope = {
    ...session,
    playbook: playbook.name,
    layers: tree.layers(configured),
    config: tree.config(configured),
    queue: new Queue(),
    transaction() {
      if (transaction) return transaction;
      throw new Failure(`${hook} may only read`, "Move this call to sync.");
    },
    report(type, message, more) {
      blind ||= type === "skipped";
      engine.report({ type, playbook: playbook.name, message, ...more });
    },
  };
  try {
    const host = hostOf(scope, () => misled ||= engine.pretended);
    await scope.queue.run(() => playbook.builtIn || playbook.bash ? body(host, scope) : body(host));
  } catch (error) {
    if (misled) {
      throw new Failure(
        messageOf(error),
        "A real run may get further: commands do not see what was only pretended.",
      );
    }
    // A verdict that rests on a skipped question says nothing about the host.
    if (transaction || !blind) throw error;
    scope.report("skipped", hook);
  }
}

function hostOf(scope: Scope, afterCommand: () => void): Host {
  const call = (verb: "run" | "query"): Host["run"] => (argv, options) =>
    scope.queue.add(() => command(scope, { verb, argv, options }).finally(afterCommand));
  return {
    config: scope.config,
    file: filesOf(scope),
    pkg: packagesOf(scope),
    svc: servicesOf(scope),
    user: usersOf(scope),
    group: groupsOf(scope),
    cron: cronOf(scope),
    run: call("run"),
    query: call("query"),
    template(name, vars) {
      const bytes = renderShare(scope, name, vars);
      decodeText(bytes, `share/${name}`); // For its error on bytes that a string cannot hold.
      return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
    },
    platform: scope.platform,
    command: scope.command,
    dryRun: scope.engine.system.preview,
    log: {
      debug: (message) => scope.report("debug", String(message)),
      info: (message) => scope.report("info", String(message)),
      warn: (message) => scope.report("warning", String(message)),
    },
  };
}

async function command(
  scope: Scope,
  { verb, argv, options }: { verb: "run" | "query"; argv: readonly string[]; options?: CommandOptions },
): Promise<CommandResult> {
  const line = show(checkArgv("a command", argv));
  const { cwd, env, timeout } = checkOptions(options, ["cwd", "env", "timeout"]);
  if (timeout !== undefined && !(timeout > 0)) throw wrong("a timeout", timeout, "Give a number of seconds.");
  const variables = Object.fromEntries(
    Object.entries(checkVars(env)).map(([name, value]) => [name, String(value)]),
  );
  if (verb === "run") scope.transaction();
  if (skipped(scope, `${verb} ${line}`)) return { ...SKIPPED, changed: false };
  const { system } = scope.engine;
  const exit = await system[verb](argv, { cwd, env: variables, timeout });
  if (verb === "query") return { ...exit, changed: false, skipped: false };
  orThrow(argv, exit);
  scope.report("changed", `run ${line}`, { lasting: true });
  return { ...system.preview ? SKIPPED : { ...exit, skipped: false }, changed: true };
}
