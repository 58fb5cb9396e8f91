import { Failure } from "../errors.ts";
import { didNotStart, exec, FULL_PATH, shellQuote } from "../system/process/exec.ts";
import type { ExecOptions, Exit } from "../system/system.ts";

/** The limit is generous because an upgrade or a build from source can take hours. */
const TIMEOUT_S = 4 * 3600;

/** A host that is reached through the system's ssh, with the user's ssh configuration. */
export interface Remote {
  /** The form is HOST or USER@HOST. */
  target: string;
  sudo: boolean;
  onOutput?: ExecOptions["onOutput"];
  /** These settings, as NAME=value, override those of the user. */
  settings?: string[];
}

/** Any kind of login shell may read the command, so no quoting is safe and it must not hold a user's text. */
export async function ssh(remote: Remote, command: string, input: string | Blob): Promise<Exit> {
  const settings = ["BatchMode=yes", ...remote.settings ?? []].flatMap((it) => ["-o", it]);
  const argv = ["ssh", "-T", ...settings, "--", remote.target, command];
  const exit = await exec(argv, { input, onOutput: remote.onOutput, timeout: TIMEOUT_S });
  if (didNotStart(exit)) throw new Failure("ssh is not installed");
  return exit;
}

/** Runs the lines in a POSIX shell until one fails. They can call `as_root`, which is sudo with --sudo. */
export function runScript(remote: Remote, lines: string[]): Promise<Exit> {
  const asRoot = `as_root() { ${remote.sudo ? "sudo -n " : ""}"$@"; }`;
  const script = ["set -e", `PATH=${FULL_PATH}:$PATH`, asRoot, ...lines].join("\n");
  // In braces, nothing runs unless all has arrived, and no command can read the rest as its input.
  return ssh(remote, "sh", `{\n${script}\n} </dev/null\n`);
}

/** The lines in `first` run just before tend does. */
export function runTend(remote: Remote, args: string[], first: string[] = []): Promise<Exit> {
  // tend is run by its full path, since sudo's PATH may lack /usr/local/bin.
  return runScript(remote, [
    `tend=$(command -v tend) || { echo "tend is not installed; see --bootstrap" >&2; exit 127; }`,
    ...first,
    `as_root "$tend" ${shellQuote(args)}`,
  ]);
}
