import type { Outcome, Resource, ResourceContext } from "../../engine/resource.ts";
import { Failure } from "../../errors.ts";
import { isExecutable } from "../../system/fs/files.ts";
import { orThrow, shellQuote, withRetries } from "../../system/process/exec.ts";
import type { ExecOptions, Exit } from "../../system/system.ts";

const SETPRIV = "/usr/bin/setpriv";

export interface Call extends Pick<ExecOptions, "cwd" | "env" | "timeout"> {
  input?: string;
  argv: readonly string[];
  user?: string;
  retries?: number;
}

/** The calls are JSON. `inputs` is the fingerprint of whenChanged. */
export type CommandWant = { call: string; undo?: string; inputs?: string };

export interface CommandState {
  runs: number;
  inputs?: string;
  /** What ran last. */
  line?: string;
  /** How to take back each run, oldest first. A run with the same undo as the one before adds none. */
  undos: string[];
}

export interface CommandInput {
  isDue(state: CommandState): Promise<boolean>;
  execute(): Promise<unknown>;
}

/** A command leaves nothing that tend can look at, so its state is what the ledger remembers. */
export const commandResource: Resource<CommandWant, CommandState, CommandInput> = {
  kind: "command",
  isReachable: ({ system }) => system.live,

  observe: (_id, _context, { last }) => last ?? { runs: 0, undos: [] },

  compare: async (_id, current, _want, { isDue }) => !await isDue(current),

  async apply(changes) {
    const outcomes = new Map<string, Outcome>();
    for (const { id, current, want: { call, undo, inputs }, input } of changes) {
      await input.execute();
      const earlier = isSame(undo, current.undos.at(-1)) ? current.undos.slice(0, -1) : current.undos;
      const undos = undo ? [...earlier, undo] : earlier;
      const state = { runs: current.runs + 1, inputs, line: lineOf(call), undos };
      outcomes.set(id, { state, lasting: undos.length === current.undos.length || undefined });
    }
    return outcomes;
  },

  async revert(changes, context) {
    const outcomes = new Map<string, Outcome>();
    async function run(text: string): Promise<string> {
      const call: Call = JSON.parse(text);
      // It may have been a temporary directory or a release. In an empty one, a relative path does no harm.
      if (call.cwd && !context.system.stat(call.cwd)) {
        call.cwd = context.temp.dir({
          uid: call.user ? (await context.backends.accounts.user(call.user))?.uid : undefined,
        });
      }
      await execute(context, call);
      return shellQuote(call.argv);
    }
    for (const { id, current, former, want } of changes) {
      // A playbook that has dropped the option wants nothing undone.
      const recorded = want.undo ? current.undos.slice(former.undos.length).reverse() : [];
      // Going back to before an undo means running the command again.
      const calls = former.runs > current.runs
        ? [want.call]
        : recorded.length > 0
        ? recorded
        : [want.undo ?? []].flat();
      const lines = [];
      // The playbook may since have mended an undo that does not work.
      for (const call of calls) {
        const mended = recorded.length > 0 && want.undo !== call && want.undo;
        lines.push(await run(call).catch((error) => mended ? run(mended) : Promise.reject(error)));
      }
      if (lines.length > 0) outcomes.set(id, { state: { ...former, line: lines.join("; ") } });
    }
    return outcomes;
  },

  isFinal: (before, after) => after.runs > before.runs && after.undos.length === before.undos.length,
  isSharedWith: (want, other) => isSame(want.undo, other.undo),
  show: ({ runs }) => runs > 0 ? "run" : "not run",
  describe: (_id, { after }) => `run ${after.line}`,
  essenceOf: ({ runs }) => runs,
  publicOf: ({ runs }) => ({ runs }),
};

/** Runs a command that has to succeed. */
export function execute(context: ResourceContext, call: Call): Promise<Exit> {
  return withRetries(call.retries ?? 0, async () => orThrow(call.argv, await start(context, "run", call)));
}

export async function start(
  { system, backends }: ResourceContext,
  verb: "run" | "query",
  call: Call,
): Promise<Exit> {
  const { argv, user: name, retries: _retries, ...options } = call;
  if (name === undefined) return await system[verb](argv, options);
  const user = await backends.accounts.user(name);
  if (!user) throw new Failure(`there is no user "${name}"`, "Check the spelling, or declare it first.");
  const [uid, gid] = [user.uid, Number(user.group)];
  const env = { HOME: user.home, USER: name, LOGNAME: name, ...options.env };
  // The runtime can only set one group.
  if (!system.privileged || !isExecutable(system, SETPRIV)) {
    return await system[verb](argv, { ...options, env, as: { uid, gid } });
  }
  const prefix = [SETPRIV, `--reuid=${uid}`, `--regid=${gid}`, "--init-groups", "--"];
  return await system[verb]([...prefix, ...argv], { ...options, env, as: {} });
}

/** Not by their cwd, which changes with each release. */
function isSame(a?: string, b?: string): boolean {
  const [first, second] = [a, b].map((call) => call && `${(JSON.parse(call) as Call).user} ${lineOf(call)}`);
  return first !== undefined && first === second;
}

function lineOf(call: string): string {
  return shellQuote((JSON.parse(call) as Call).argv);
}
