import type { CommandOptions, CommandResult, Input, RunOptions } from "../../api.ts";
import type { Origin } from "../../engine/claims.ts";
import {
  checkAccount,
  checkArgv,
  checkCount,
  checkOptions,
  checkPath,
  checkText,
  checkTimeout,
  checkVars,
  wrong,
} from "../../engine/schema.ts";
import { mustBePending, type Scope, skipped } from "../../engine/scope.ts";
import { errorMessage, Failure } from "../../errors.ts";
import { entryKey } from "../../state/records.ts";
import { digestDirectory, isDir } from "../../system/fs/files.ts";
import { isWithin } from "../../system/fs/paths.ts";
import { sha256, toSource } from "../../system/fs/source.ts";
import { shellQuote } from "../../system/process/exec.ts";
import type { Exit, System } from "../../system/system.ts";
import { PENDING_ID } from "../account/backends/preview.ts";
import { type Call, type CommandInput, commandResource, execute, start } from "./resource.ts";

const SKIPPED = { skipped: true, ok: false, code: -1, stdout: "", stderr: "", changed: false };
const QUERY = ["cwd", "env", "timeout", "input", "user"] as const;
const RUN = [...QUERY, "retries", "creates", "unless", "once", "whenChanged", "undo", "name"] as const;

export async function query(
  scope: Scope,
  argv: readonly string[],
  options?: CommandOptions,
): Promise<CommandResult> {
  const call = callOf(argv, { timeout: scope.patience, ...checkOptions(options, QUERY) });
  if (skipped(scope, `query ${shellQuote(argv)}`)) return SKIPPED;
  if (!await isPending(scope, call)) {
    return { ...await start(scope.engine, "query", call), changed: false, skipped: false };
  }
  scope.report("skipped", `query ${shellQuote(argv)}`);
  return SKIPPED;
}

export async function run(
  scope: Scope,
  { argv, given }: { argv: readonly string[]; given?: RunOptions },
  origin: Origin,
): Promise<CommandResult> {
  const { engine, engine: { system } } = scope;
  const options = checkOptions(given, RUN);
  const call = callOf(argv, options);
  const { creates, once = false, whenChanged, name } = options;
  const [unless, undo] = (["unless", "undo"] as const).map((key) =>
    options[key] === undefined ? undefined : { ...call, argv: checkArgv(key, options[key]), input: undefined }
  );
  if (creates !== undefined) checkPath(creates);
  if (name !== undefined) checkText("a command's name", name);
  const watched = "whenChanged" in options;
  if (once && watched) throw new Failure("once and whenChanged contradict each other", "Give one of them.");
  const inputs = watched
    ? await sha256(
      toSource(engine.temp.generalize(JSON.stringify([argv, await fingerprintOf(system, whenChanged!)]))),
    )
    : undefined;
  const transaction = scope.transaction();
  if (skipped(scope, `run ${shellQuote(argv)}`)) return SKIPPED;

  const pending = await isPending(scope, call);
  const isMade = (): boolean => creates !== undefined && system.stat(creates) !== undefined;
  // What it did in a release that was rolled back has gone with that.
  const inNewRelease = !name &&
    engine.ledger.steps(scope.playbook).all().some(({ kind, id }) =>
      kind === "release" && isWithin(call.cwd ?? "", id)
    );
  let exit: Exit | undefined;
  const steps: CommandInput = {
    async isDue({ runs, inputs: last }) {
      // It is asked again after a prune, which may have undone it. Only a guard can tell.
      if (exit && (system.preview || !(creates || unless))) return false;
      if ((runs > 0 && !inNewRelease && (once || (watched && last === inputs))) || isMade()) return false;
      return !unless || pending || !(await start(engine, "query", unless)).ok;
    },
    async execute() {
      exit = await execute(engine, pending ? { argv } : call).catch((error) => {
        if (!isMade()) throw error;
        throw new Failure(
          errorMessage(error),
          `It has left ${creates}. Remove that, or the next run takes the command for done.`,
        );
      });
      if (creates && !system.preview && !isMade()) {
        scope.report("warning", `${shellQuote(argv)} did not create ${creates}, so every sync will run it`);
      }
    },
  };
  const words = [shellQuote(argv), call.cwd && `in ${call.cwd}`, call.user && `as ${call.user}`].filter(
    Boolean,
  )
    .join(" ");
  const unnamed = `${scope.playbook}: ${engine.temp.generalize(words)}`;
  const id = name ? `${scope.playbook}: ${name}` : unnamed;
  if (name) transaction.claims.move(entryKey({ kind: commandResource.kind, id: unnamed }), id);
  if (once || watched || undo || engine.ledger.entry(entryKey({ kind: commandResource.kind, id }))) {
    const want = { call: JSON.stringify(call), undo: JSON.stringify(undo), inputs };
    await transaction.ensure(commandResource, [{ id, want, input: steps }], origin);
    if (exit) engine.ledger.save(); // Nothing else shows that it has run.
  } else if (await steps.isDue({ runs: 0, undos: [] })) {
    await steps.execute();
    scope.report("changed", `run ${shellQuote(argv)}`, { lasting: true });
  }
  return !exit ? SKIPPED : { ...system.preview ? SKIPPED : { ...exit, skipped: false }, changed: true };
}

function callOf(argv: readonly string[], { cwd, env, timeout, input, user, retries }: RunOptions): Call {
  if (input !== undefined && typeof input !== "string") throw new Failure("input is not a string");
  return {
    argv: checkArgv("a command", argv),
    cwd,
    env: Object.fromEntries(Object.entries(checkVars(env)).map(([name, value]) => [name, String(value)])),
    timeout: checkTimeout(timeout),
    input,
    user: user === undefined ? undefined : checkAccount("a user", user),
    retries: checkCount("retries", retries),
  };
}

/** Whether its user is one that only a real run would have made by now. */
async function isPending(scope: Scope, { user: name }: Call): Promise<boolean> {
  if (name === undefined) return false;
  const user = await scope.engine.backends.accounts.user(name);
  if (!user) mustBePending(scope, `user "${name}"`);
  return !user || user.uid === PENDING_ID;
}

/** A path stands for what is there, too. */
async function fingerprintOf(system: System, input: Input): Promise<unknown> {
  if (input instanceof Uint8Array) return await sha256(toSource(input));
  if (typeof input === "string" && /^\/[^\0\n]{1,1000}$/.test(input) && !/[^/]{256}/.test(input)) {
    const path = system.resolve(input);
    const content = system.stat(path)?.type === "file" && system.open(path);
    return [
      input,
      content ? await sha256(content) : isDir(system, path) && [...await digestDirectory(system, path)],
    ];
  }
  if (input === null || ["string", "number", "boolean"].includes(typeof input)) return input;
  if (!Array.isArray(input) && Object.getPrototypeOf(input ?? 0) !== Object.prototype) {
    throw wrong(
      "an input of whenChanged",
      input,
      "Give paths, text, numbers or bytes, or lists and objects of those.",
    );
  }
  const parts = [];
  for (const [key, value] of Object.entries(input)) parts.push([key, await fingerprintOf(system, value)]);
  return parts;
}
