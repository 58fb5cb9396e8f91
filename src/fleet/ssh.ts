import { Failure } from "../errors.ts";
import { didNotStart, exec, FULL_PATH, shellQuote } from "../system/process/exec.ts";
import type { ExecOptions, Exit } from "../system/system.ts";

/** An upgrade or a build from source can take long. */
const LIMIT_SECONDS = 4 * 3600;

/** One host, through the system's ssh and its configuration. */
export interface Remote {
  /** HOST or USER@HOST. */
  target: string;
  sudo: boolean;
  onOutput?: ExecOptions["onOutput"];
}

/** The command goes to the login shell, which may be any, so it must not hold a user's text. */
export async function ssh(
  { target, onOutput }: Remote,
  command: string,
  input: string | Blob,
): Promise<Exit> {
  const exit = await exec(["ssh", "-T", "-o", "BatchMode=yes", "--", target, command], {
    input,
    onOutput,
    timeout: LIMIT_SECONDS,
  });
  if (didNotStart(exit)) throw new Failure("ssh is not installed");
  return exit;
}

/** Runs the lines in a POSIX shell, where `as_root` is sudo if that is asked for. The first that fails ends it. */
export function runScript(remote: Remote, lines: string[]): Promise<Exit> {
  const head = ["set -e", `PATH=${FULL_PATH}:$PATH`, `as_root() { ${remote.sudo ? "sudo -n " : ""}"$@"; }`];
  // In braces, nothing runs unless all has arrived, and no command can read the rest as its input.
  return ssh(remote, "sh", `{\n${[...head, ...lines].join("\n")}\n} </dev/null\n`);
}

export function runTend(remote: Remote, args: string[]): Promise<Exit> {
  // By its path, since sudo's PATH may lack /usr/local/bin.
  return runScript(remote, [
    `tend=$(command -v tend) || { echo "tend is not installed; see --bootstrap" >&2; exit 127; }`,
    `as_root "$tend" ${shellQuote(args)}`,
  ]);
}
