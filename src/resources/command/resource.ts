import { defineResource, oneByOne, type ResourceContext } from "../../engine/resource.ts";
import { shellQuote } from "../../system/process/exec.ts";
import { accounts } from "../account/backends/mod.ts";
import { type CommandLine, execAsUser, execute } from "./execute.ts";
import { digestWatched, type Watch } from "./watch.ts";

/** `call` and `undo` are command lines as JSON, and `watch` is a `Watch`. `inputs` is the fingerprint of whenChanged. */
type CommandWant = { call: string; undo?: string; inputs?: string; watch?: string };

interface CommandState {
  runs: number;
  inputs?: string;
  /** The command that ran last. */
  line?: string;
  /** How to revert each run, oldest first. A run with the same undo as the one before adds none. */
  undos: string[];
}

export interface CommandInput {
  isDue(state: CommandState): Promise<boolean>;
  execute(): Promise<unknown>;
}

/** A command leaves nothing that tend can look at, so its state is what the ledger remembers. */
export const commandResource = defineResource<CommandWant, CommandState, CommandInput>({
  kind: "command",
  isReachable: ({ system }) => system.live,
  observe: (_id, _context, { last }) => last ?? { runs: 0, undos: [] },
  compare: async (_id, current, _want, input) => !await input?.isDue(current),

  apply: oneByOne(async ({ current, want: { call, undo, inputs }, input }) => {
    await input?.execute();
    const last = current.undos.at(-1);
    const repeatsLast = undo && last && identify(undo) === identify(last);
    const earlier = repeatsLast ? current.undos.slice(0, -1) : current.undos;
    const undos = undo ? [...earlier, undo] : earlier;
    const state = { runs: current.runs + 1, inputs, line: shellQuote(parseCommand(call).argv), undos };
    return { state, lasting: undos.length === current.undos.length || undefined };
  }),

  revert: oneByOne(async ({ current, former, want }, context) => {
    // A playbook that has dropped the option wants nothing undone.
    const recorded = want.undo ? current.undos.slice(former.undos.length).reverse() : [];
    const undos = recorded.length > 0 ? recorded : [want.undo ?? []].flat();
    const lines = [];
    // Going back to before an undo means running the command again.
    for (const stored of former.runs > current.runs ? [want.call] : undos) {
      // The playbook may since have fixed an undo that does not work.
      const fixed = recorded.length > 0 && want.undo !== stored && want.undo;
      const tryFixed = (error: unknown) => fixed ? runStored(fixed, context) : Promise.reject(error);
      lines.push(await runStored(stored, context).catch(tryFixed));
    }
    if (lines.length > 0) return { state: { ...former, line: lines.join("; ") } };
  }),

  derived: {
    digestSources: async ({ watch }, { system }) => watch && await digestWatched(system, JSON.parse(watch)),
    markStale: (state) => ({ ...state, inputs: undefined }),
    async repeat({ want, formerWant, written }, context) {
      const { system } = context;
      const command = parseCommand(formerWant.call);
      const watch: Watch = JSON.parse(formerWant.watch ?? want.watch!);
      // Its `undo` has taken away all that it made, or that has gone with a release.
      if ((want.undo && !written) || (command.cwd && !system.stat(command.cwd))) return;
      if (watch.creates && system.stat(watch.creates)) return;
      if (watch.unless && (await execAsUser(context, "query", watch.unless)).ok) return;
      // A file that was edited by hand comes back as it was then, which is not what the playbook had declared.
      const isAsDeclared = formerWant.watch && watch.digest === await digestWatched(system, watch);
      await execute(context, command);
      const line = shellQuote(command.argv);
      const state = written && { ...written, line, inputs: isAsDeclared ? formerWant.inputs : undefined };
      return { description: `run ${line} again`, state };
    },
  },

  isIrreversible: (before, after) => after.runs > before.runs && after.undos.length === before.undos.length,
  revertAction: ({ undo }) => undo && identify(undo),
  show: ({ runs }) => runs > 0 ? "run" : "not run",
  describe: (_id, { after }) => `run ${after.line}`,
  comparable: ({ runs }) => runs,
  printable: ({ runs }) => ({ runs }),
});

/** Resolves to the command as it would be typed. */
async function runStored(stored: string, context: ResourceContext): Promise<string> {
  const command = parseCommand(stored);
  // The directory may have been a temporary one or a release. In an empty one, a relative path does no harm.
  if (command.cwd && !context.system.stat(command.cwd)) {
    const user = command.user ? await accounts(context).user(command.user) : undefined;
    command.cwd = context.temp.dir({ uid: user?.uid });
  }
  await execute(context, command);
  return shellQuote(command.argv);
}

/** JSON has no Infinity, so earlier releases stored that timeout as null. */
function parseCommand(stored: string): CommandLine {
  const command = JSON.parse(stored);
  return command.timeout === null ? { ...command, timeout: Infinity } : command;
}

/** The cwd does not count, since it changes with each release. */
function identify(stored: string): string {
  const { user, argv } = parseCommand(stored);
  return `${user} ${shellQuote(argv)}`;
}
