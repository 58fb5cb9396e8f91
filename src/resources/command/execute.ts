import type { BackendContext } from "../../engine/backend.ts";
import { Failure } from "../../errors.ts";
import { isExecutable } from "../../system/fs/files.ts";
import { orThrow, withRetries } from "../../system/process/exec.ts";
import type { ExecOptions, Exit } from "../../system/system.ts";
import { accounts } from "../account/backends/mod.ts";

const SETPRIV = "/usr/bin/setpriv";

type Verb = "run" | "query";

/** A command with its options. The ledger holds it as JSON. */
export interface CommandLine extends Pick<ExecOptions, "cwd" | "env" | "timeout"> {
  input?: string;
  argv: readonly string[];
  user?: string;
  retries?: number;
}

/** Runs a command that has to succeed. */
export function execute(context: BackendContext, command: CommandLine): Promise<Exit> {
  const attempt = async (): Promise<Exit> => orThrow(command.argv, await execAsUser(context, "run", command));
  return withRetries(command.retries ?? 0, attempt);
}

export async function execAsUser(context: BackendContext, verb: Verb, command: CommandLine): Promise<Exit> {
  const { system } = context;
  const { argv, user: name, retries: _retries, ...options } = command;
  if (name === undefined) return await system[verb](argv, options);
  const user = await accounts(context).user(name);
  if (!user) throw new Failure(`there is no user "${name}"`, "Check the spelling, or declare it first.");
  const [uid, gid] = [user.uid, Number(user.group)];
  const env = { HOME: user.home, USER: name, LOGNAME: name, ...options.env };
  // The runtime can only set the primary group, so setpriv is used where there is one.
  if (!system.privileged || !isExecutable(system, SETPRIV)) {
    return await system[verb](argv, { ...options, env, as: { uid, gid } });
  }
  const prefix = [SETPRIV, `--reuid=${uid}`, `--regid=${gid}`, "--init-groups", "--"];
  return await system[verb]([...prefix, ...argv], { ...options, env, as: {} });
}
