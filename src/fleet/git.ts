import { dirname } from "@std/path/posix";
import { Failure } from "../errors.ts";
import { didNotStart, exec, outputTail } from "../system/process/exec.ts";
import type { ExecOptions, Exit } from "../system/system.ts";

const SETTINGS = Object.entries({
  "core.hooksPath": "/dev/null",
  "core.fsmonitor": "false",
  "core.fsync": "all",
  "gc.autoDetach": "false",
  "maintenance.autoDetach": "false",
  "http.lowSpeedLimit": "100",
  "http.lowSpeedTime": "60",
  // For submodules. Whoever can name one can run code as root in any case.
  "protocol.file.allow": "always",
}).flatMap(([key, value]) => ["-c", `${key}=${value}`]);

/** git in one work tree, by its path on this machine. It runs under --root too, since it only touches files. */
export class Git {
  constructor(readonly dir: string) {}

  async attempt(args: readonly string[], options?: ExecOptions): Promise<Exit> {
    const env = {
      LC_ALL: "C",
      GIT_TERMINAL_PROMPT: "0",
      GIT_LITERAL_PATHSPECS: "1",
      // A damaged .git must not lead to one further up, such as etckeeper's.
      GIT_CEILING_DIRECTORIES: dirname(this.dir),
      HOME: Deno.env.get("HOME") ?? "/root", // A systemd unit has none.
    };
    // tend would refuse a tree that others can write to.
    const umask = Deno.umask(0o022);
    const running = exec(["git", ...SETTINGS, ...args], { ...options, cwd: this.dir, env });
    Deno.umask(umask);
    const exit = await running;
    if (!didNotStart(exit)) return exit;
    throw new Failure("git is not installed", "Install it: tend pkg install git");
  }

  /** Resolves to its output, without the last newline. */
  async run(args: readonly string[], options?: ExecOptions): Promise<string> {
    const exit = await this.attempt(args, options);
    if (exit.ok) return exit.stdout.replace(/\n$/, "");
    // Without a URL's password, and the same from run to run.
    const said = outputTail(exit).replace(/(?<=:\/\/)[^/\s]*@| after \d+ ms/g, "");
    throw new Failure(`git ${args.find((word) => /^[a-z-]+$/.test(word) && word !== "-c")} failed`, said);
  }

  /** For a question to which "none" is an answer. */
  async ask(...args: string[]): Promise<string | undefined> {
    const { ok, stdout } = await this.attempt(args);
    return ok ? stdout.trim() : undefined;
  }

  async paths(command: string, ...args: string[]): Promise<string[]> {
    return (await this.run([command, "-z", ...args])).split("\0").filter(Boolean);
  }

  commitOf(name: string): Promise<string | undefined> {
    return this.ask("rev-parse", "--quiet", "--verify", `${name}^{commit}`);
  }
}
