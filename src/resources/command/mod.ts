import type { CommandResult, RunOptions } from "../../api.ts";
import { nothing, operation, type Operations, Skip } from "../../engine/operation.ts";
import { argv, rest, text } from "../../engine/schema.ts";
import { type Call, ensure, failUnlessPlanned, requireTransaction } from "../../engine/scope.ts";
import { errorMessage, Failure } from "../../errors.ts";
import { entryKey } from "../../state/records.ts";
import { hasProgram } from "../../system/fs/files.ts";
import { isWithin } from "../../system/fs/paths.ts";
import { sha256, toSource } from "../../system/fs/source.ts";
import { searchPath, shellQuote } from "../../system/process/exec.ts";
import { withFields } from "../../system/process/output.ts";
import type { Exit } from "../../system/system.ts";
import { accounts } from "../account/backends/mod.ts";
import { PENDING_ID } from "../account/backends/preview.ts";
import { currentWait } from "../wait/mod.ts";
import { type CommandLine, execAsUser, execute } from "./execute.ts";
import { queryOptions, runOptions } from "./options.ts";
import { type CommandInput, commandResource } from "./resource.ts";
import { digestPaths, fingerprint, type Watch } from "./watch.ts";

type Argv = readonly string[];

const SKIPPED = { skipped: true, ok: false, code: -1, stdout: "", stderr: "", changed: false };
const command = argv("a command");

export const resources = [commandResource];

export const calls: Operations<"run" | "query" | "needs"> = {
  run: operation({
    params: { argv: command, options: runOptions },
    changesHost: true,
    declares(call, { argv, options }) {
      const ids = Object.values(commandIds(call, argv, options));
      return ({ kind, id }) => kind === commandResource.kind && ids.includes(id);
    },
    skip: { describe: (_call, { argv }) => `run ${shellQuote(argv)}`, result: SKIPPED },
    run: (call, { argv, options }) => runIfDue(call, argv, options).finally(() => hintIfSimulated(call)),
  }),
  query: operation({
    params: { argv: command, options: queryOptions },
    skip: { describe: (_call, { argv }) => `query ${shellQuote(argv)}`, result: SKIPPED },
    async run(call, { argv, options }): Promise<CommandResult> {
      hintIfSimulated(call);
      if (await isPlannedUser(call, options.user)) throw new Skip(`query ${shellQuote(argv)}`);
      const query = { argv, timeout: currentWait(call.engine).seconds, ...options };
      return withFields(await execAsUser(call.engine, "query", query), { changed: false, skipped: false });
    },
  }),
  needs: operation({
    params: { programs: rest(text("a program")) },
    declares: nothing,
    skip: { describe: (_call, { programs }) => `look for ${programs.join(", ")}`, result: undefined },
    run({ engine }, { programs }) {
      const missing = programs.filter((name) => !hasProgram(engine.system, name, searchPath()));
      if (missing.length === 0) return;
      if (engine.hasPlannedChanges) throw new Skip(`look for ${programs.join(", ")}`);
      throw new Failure(`it needs ${missing.join(", ")}, which this host lacks`, "Install that first.");
    },
  }),
};

async function runIfDue(call: Call, argv: Argv, options: RunOptions): Promise<CommandResult> {
  const { engine, engine: { system, ledger } } = call;
  const { cwd, env = {}, timeout, input, user, retries, creates, once, name } = options;
  const line: CommandLine = { argv, cwd, env, timeout, input, user, retries };
  const withSameOptions = (argv?: Argv) => argv && { ...line, argv, input: undefined };
  const [unless, undo] = [options.unless, options.undo].map(withSameOptions);
  const paths = new Map<string, unknown>();
  const watched = "whenChanged" in options && [argv, await fingerprint(system, options.whenChanged!, paths)];
  for (const path of paths.keys()) if (engine.temp.contains(path)) paths.delete(path);
  const inputs = watched ? await sha256(toSource(engine.temp.maskPaths(JSON.stringify(watched)))) : undefined;
  const userIsPlanned = await isPlannedUser(call, user);
  const isCreated = (): boolean => creates !== undefined && system.stat(creates) !== undefined;
  // What the command did in a release that was rolled back has gone with that release.
  const inNewRelease = !name &&
    ledger.steps(call.playbook).all().some(({ kind, id }) => kind === "release" && isWithin(cwd ?? "", id));
  let exit: Exit | undefined;
  const work: CommandInput = {
    async isDue({ runs, inputs: last }) {
      // This is asked again after a prune, which may have undone the command. Only a guard can show that.
      if (exit && (system.preview || !(creates || unless))) return false;
      if ((runs > 0 && !inNewRelease && (once || (inputs && last === inputs))) || isCreated()) return false;
      return !unless || userIsPlanned || !(await execAsUser(engine, "query", unless)).ok;
    },
    async execute() {
      exit = await execute(engine, userIsPlanned ? { argv } : line).catch((error) => {
        if (!isCreated()) throw error;
        const remedy = `It has left ${creates}. Remove that, or the next run takes the command for done.`;
        throw new Failure(errorMessage(error), remedy);
      });
      if (creates && !system.preview && !isCreated()) {
        call.report("warning", `${shellQuote(argv)} did not create ${creates}, so every sync will run it`);
      }
    },
  };
  const { id, unnamed } = commandIds(call, argv, options);
  const { kind } = commandResource;
  if (name) requireTransaction(call).claims.move(entryKey({ kind, id: unnamed }), id);
  if (once || inputs || undo || ledger.entry(entryKey({ kind, id }))) {
    const watch: Watch | undefined = paths.size > 0
      ? { paths: [...paths.keys()], digest: await digestPaths(paths), creates, unless }
      : undefined;
    const want = {
      call: JSON.stringify(line),
      undo: JSON.stringify(undo),
      inputs,
      watch: JSON.stringify(watch),
    };
    await ensure(call, commandResource, { id, want, input: work });
    if (exit) ledger.save(); // Nothing but the ledger shows that it has run.
  } else if (await work.isDue({ runs: 0, undos: [] })) {
    await requireTransaction(call).running.observeAndSave();
    await engine.guard?.beforeChange(call.playbook);
    await work.execute();
    call.report("changed", `run ${shellQuote(argv)}`, { lasting: true });
  }
  if (!exit) return SKIPPED;
  return system.preview ? { ...SKIPPED, changed: true } : withFields(exit, { skipped: false, changed: true });
}

/** A command that has just been given a name is still in the ledger under the id that it had without one. */
function commandIds(call: Call, argv: Argv, options: RunOptions): { id: string; unnamed: string } {
  const { cwd, user, name } = options;
  const words = [shellQuote(argv), cwd && `in ${cwd}`, user && `as ${user}`].filter(Boolean).join(" ");
  const unnamed = `${call.playbook}: ${call.engine.temp.maskPaths(words)}`;
  return { id: name ? `${call.playbook}: ${name}` : unnamed, unnamed };
}

function hintIfSimulated({ engine, hints }: Call): void {
  if (!engine.hasPlannedChanges) return;
  hints.add("A real run may get further: commands do not see what was only pretended.");
}

/** Whether the user is one that only a real run would have made by now. */
async function isPlannedUser(call: Call, name?: string): Promise<boolean> {
  if (name === undefined) return false;
  const user = await accounts(call.engine).user(name);
  if (!user) failUnlessPlanned(call, `user "${name}"`);
  return !user || user.uid === PENDING_ID;
}
