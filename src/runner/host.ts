import type { Host } from "../api.ts";
import { Queue } from "../engine/queue.ts";
import { checkCount, checkOptions, checkText, wrong } from "../engine/schema.ts";
import { type Deferred, type Scope, type Session, skipped } from "../engine/scope.ts";
import type { Transaction } from "../engine/transaction.ts";
import { errorMessage, Failure } from "../errors.ts";
import { groupsOf, usersOf } from "../resources/account/mod.ts";
import { query, run } from "../resources/command/mod.ts";
import { cronOf } from "../resources/cron/mod.ts";
import { filesOf } from "../resources/file/mod.ts";
import { resolveAttributes } from "../resources/file/options.ts";
import { packagesOf } from "../resources/package/mod.ts";
import { ensureRelease } from "../resources/release/mod.ts";
import { servicesOf } from "../resources/service/mod.ts";
import { isTrue, waitsOf } from "../resources/wait/mod.ts";
import { hasProgram } from "../system/fs/files.ts";
import { searchPath } from "../system/process/exec.ts";
import { decodeString } from "../text/encoding.ts";
import { checkName } from "../tree/names.ts";
import { listHosts } from "../tree/registry.ts";
import { renderShare } from "../tree/share.ts";
import { readData } from "./data.ts";
import type { Hook, Playbook } from "./load.ts";

/** Calls one of a playbook's functions, if it has it. Without a transaction, the function may only read. */
export async function callHook(
  session: Session,
  playbook: Playbook,
  { hook, transaction, deferred }: { hook: Hook; transaction?: Transaction; deferred?: Deferred },
): Promise<void> {
  const body = playbook[hook];
  if (!body) return;
  const { tree, engine } = session;
  const configured = playbook.builtIn ? undefined : playbook.name;
  let blind = false;
  let misled = false;
  const layers = tree.layers(configured);
  const scope: Scope = {
    ...session,
    playbook: playbook.name,
    layers,
    config: tree.config(configured, layers),
    queue: new Queue(),
    deferred,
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
    const host = hostOf(scope, () => misled ||= engine.hasPlannedChanges);
    await scope.queue.run(() => playbook.builtIn || playbook.bash ? body(host, scope) : body(host));
  } catch (error) {
    if (misled) {
      throw new Failure(
        errorMessage(error),
        "A real run may get further: commands do not see what was only pretended.",
      );
    }
    // A verdict that rests on a skipped question says nothing about the host.
    if (transaction || !blind) throw error;
    scope.report("skipped", hook);
  }
}

function hostOf(scope: Scope, afterCommand: () => void): Host {
  const { queue, engine, tree } = scope;
  return {
    config: scope.config,
    file: filesOf(scope),
    pkg: packagesOf(scope),
    svc: servicesOf(scope),
    user: usersOf(scope),
    group: groupsOf(scope),
    cron: cronOf(scope),
    release: (dir, given) => queue.add((origin) => ensureRelease(scope, { dir, given }, origin)),
    run: (argv, given) => queue.add((origin) => run(scope, { argv, given }, origin).finally(afterCommand)),
    query: (argv, options) => queue.add(() => query(scope, argv, options).finally(afterCommand)),
    defer: (name, work) => defer(scope, name, work),
    wait: waitsOf(scope),
    tempDir: (options) =>
      queue.add(async () =>
        engine.temp.dir(await resolveAttributes(scope, checkOptions(options, ["owner", "group"])))
      ),
    assert(condition, message) {
      if (!isTrue(condition)) throw new Failure(String(message || "an assertion failed").trimEnd());
    },
    needs: (...programs) => queue.add(() => needs(scope, programs)),
    template: (name, vars) => decodeString(renderShare(scope, name, vars), `share/${name}`),
    data: <T>(name: string) => readData(scope, name) as T,
    secret: {
      file: (name) => tree.keyring.bytes(tree, name),
      generate: (name, options) => queue.add(() => generate(scope, name, checkOptions(options, ["length"]))),
    },
    roles: [...tree.roles()],
    hosts: (role) => listHosts(tree, role?.replace(/^@/, "")),
    platform: scope.platform,
    command: scope.command,
    dryRun: engine.system.preview,
    log: {
      debug: (message) => scope.report("debug", String(message)),
      info: (message) => scope.report("info", String(message)),
      warn: (message) => scope.report("warning", String(message)),
      error: (message) => scope.report("error", String(message)),
    },
  };
}

function defer(scope: Scope, name: string, work: () => unknown): void {
  checkText("the name of what is deferred", name);
  if (typeof work !== "function") throw wrong("what is deferred", work, "Give a function.");
  scope.transaction();
  scope.deferred?.set(name, async () => {
    // Like `verify`, it would find a host without the changes that it is for.
    if (scope.engine.system.preview) scope.report("changed", `run what is deferred as "${name}"`);
    // It does not run on every sync, so what it declares must not be pruned.
    else await scope.queue.run(work, { imperative: true });
  });
}

/** Only letters and digits, which no file's syntax minds. */
async function generate(
  { engine, tree }: Scope,
  name: string,
  { length }: { length?: number },
): Promise<string> {
  const count = checkCount("length", length, 8) ?? 32;
  const random = (): string =>
    crypto.getRandomValues(new Uint8Array(count * 3)).toBase64().replace(/[+/]/g, "").slice(0, count);
  return tree.keyring.markUsed(await engine.state.vault.generated(checkName("secret", name), random));
}

function needs(scope: Scope, programs: string[]): void {
  const { system, hasPlannedChanges: pretended } = scope.engine;
  const what = `look for ${programs.map((it) => checkText("a program", it)).join(", ")}`;
  if (skipped(scope, what)) return;
  const missing = programs.filter((name) => !hasProgram(system, name, searchPath()));
  if (missing.length === 0) return;
  if (pretended) return scope.report("skipped", what);
  throw new Failure(`it needs ${missing.join(", ")}, which this host lacks`, "Install that first.");
}
