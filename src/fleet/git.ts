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
  // Submodules may be local paths. Whoever can add one can run code as root in any case.
  "protocol.file.allow": "always",
}).flatMap(([key, value]) => ["-c", `${key}=${value}`]);

/** Runs git in one work tree, given by its real path. It only touches files, so --root allows it. */
export class Git {
  constructor(readonly dir: string) {}

  /** Unlike `run`, this does not throw if git exits with an error. */
  async attempt(args: readonly string[], options?: ExecOptions): Promise<Exit> {
    const env = {
      LC_ALL: "C",
      GIT_TERMINAL_PROMPT: "0",
      GIT_LITERAL_PATHSPECS: "1",
      // If .git is damaged, git must not fall back on a repository further up, such as etckeeper's.
      GIT_CEILING_DIRECTORIES: dirname(this.dir),
      HOME: Deno.env.get("HOME") ?? "/root", // A systemd unit runs without HOME.
    };
    // tend would refuse a tree that others can write to.
    const umask = Deno.umask(0o022);
    const running = exec(["git", ...SETTINGS, ...args], { ...options, cwd: this.dir, env });
    Deno.umask(umask);
    const exit = await running;
    if (!didNotStart(exit)) return exit;
    throw new Failure("git is not installed", "Install it: tend pkg install git");
  }

  /** Resolves to git's output without the last newline, and throws if git fails. */
  async run(args: readonly string[], options?: ExecOptions): Promise<string> {
    const exit = await this.attempt(args, options);
    if (exit.ok) return exit.stdout.replace(/\n$/, "");
    // A URL's password and git's timings are cut, so that the error is safe to log and the same on every run.
    const details = outputTail(exit).replace(/(?<=:\/\/)[^/\s]*@| after \d+ ms/g, "");
    throw new Failure(`git ${args.find((word) => /^[a-z-]+$/.test(word) && word !== "-c")} failed`, details);
  }

  /** Resolves to git's output, or to undefined if git fails, which is how it answers "none". */
  async query(...args: string[]): Promise<string | undefined> {
    const { ok, stdout } = await this.attempt(args);
    return ok ? stdout.trim() : undefined;
  }

  async paths(command: string, ...args: string[]): Promise<string[]> {
    return (await this.run([command, "-z", ...args])).split("\0").filter(Boolean);
  }

  changedPaths(from: string, to: string): Promise<string[]> {
    return this.paths("diff-tree", "-r", "--name-only", "--no-renames", from, to);
  }

  async setUpstream(localBranch: string, remote: string, remoteBranch: string): Promise<void> {
    await this.run(["config", `branch.${localBranch}.remote`, remote]);
    await this.run(["config", `branch.${localBranch}.merge`, `refs/heads/${remoteBranch}`]);
  }

  resolveCommit(name: string): Promise<string | undefined> {
    return this.query("rev-parse", "--quiet", "--verify", `${name}^{commit}`);
  }
}
