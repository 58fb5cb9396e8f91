import type { Host } from "../api.ts";
import { bindAll } from "../engine/operation.ts";
import { Queue } from "../engine/queue.ts";
import type { Scope, Session } from "../engine/scope.ts";
import { errorMessage, Failure } from "../errors.ts";
import { FEATURES } from "../resources/mod.ts";
import { readRunTimeout } from "../tree/run_timeout.ts";
import { Share } from "../tree/share.ts";
import { bindConfig, BUILT_IN_CALLS } from "./built_in_calls.ts";
import type { Hook, Playbook } from "./playbook.ts";

/** The operations of `Host`, nested as its functions are. */
const OPERATIONS: object = Object.assign({}, ...FEATURES.map(({ calls }) => calls), BUILT_IN_CALLS);

/** Calls one of a playbook's functions, if it has it. Without a transaction, the function may only read. */
export async function callHook(
  session: Session,
  playbook: Playbook,
  { hook, transaction, deferred }: { hook: Hook } & Pick<Scope, "transaction" | "deferred">,
): Promise<void> {
  const body = playbook[hook];
  if (!body) return;
  const { tree, engine, platform } = session;
  const { name, builtIn, bash } = playbook;
  const configured = builtIn ? undefined : name;
  const layers = [...tree.layers(configured), session.inputs.recordingLayer(name)];
  session.keyring.enterPlaybook(name);
  let anySkipped = false;
  const scope: Scope = {
    ...session,
    playbook: name,
    hook,
    layers,
    config: tree.config(configured, layers),
    share: new Share(tree, name, { platform, layers }),
    queue: new Queue(name, {
      timeout: readRunTimeout(layers),
      enter: () => session.progress?.enter(name, hook),
    }),
    transaction,
    deferred,
    hints: new Set(),
    report(type, message, more) {
      anySkipped ||= type === "skipped";
      engine.report({ type, playbook: name, message, ...more });
    },
  };
  try {
    const host = createHost(scope);
    await scope.queue.run(() => builtIn || bash ? body(host, scope) : body(host));
  } catch (error) {
    if (scope.hints.size > 0) throw new Failure(errorMessage(error), [...scope.hints].join("\n"));
    // A `check` or a `verify` that fails after a skipped call says nothing about the host.
    if (transaction || !anySkipped) throw error;
    scope.report("skipped", hook);
  }
}

function createHost(scope: Scope): Host {
  const { tree, platform, command, engine } = scope;
  const config = bindConfig(scope);
  const values = { config, roles: [...tree.roles()], platform, command, dryRun: engine.system.preview };
  return { ...bindAll(scope, OPERATIONS), ...values } as Record<keyof Host, unknown> as Host;
}
