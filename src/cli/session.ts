import { Engine } from "../engine/engine.ts";
import type { Session } from "../engine/scope.ts";
import { openSandbox, type Sandbox } from "../system/sandbox.ts";
import type { Context } from "./context.ts";

/** Opens the ledger. */
export function createSession(
  context: Context,
  { command, tree }: Pick<Session, "command" | "tree">,
  state = context.state(),
): Session {
  const { input, output, started } = context;
  const site = context.backendSite(tree.host, tree);
  const platform = context.platform(tree.host, site.config);
  const { name, flags = [] } = input.command ?? {};
  const given = flags.filter((it) => context.has(it.name)).flatMap((it) =>
    [`--${it.name}`, context.flag(it.name) ?? []].flat()
  );
  const words = [name, ...given, ...input.operands].join(" ");
  const engine = new Engine(state, {
    site,
    platform,
    command: words,
    started,
    report: (event) => output.report(event),
  });
  let sandbox: Promise<Sandbox> | undefined;
  return {
    command,
    tree,
    platform,
    engine,
    sandbox: context.has("sandbox") ? () => sandbox ??= sandboxFor(context) : undefined,
  };
}

async function sandboxFor(context: Context): Promise<Sandbox> {
  const sandbox = await openSandbox();
  for (const path of sandbox.readOnly) {
    context.say("warning", `${path} cannot be overlaid, so scripts cannot write there`);
  }
  return sandbox;
}
