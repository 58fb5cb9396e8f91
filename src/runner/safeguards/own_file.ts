// If a playbook left a tend that does not start, no later sync, pull or undo could repair the host.

import { basename, dirname, join } from "@std/path/posix";
import type { Engine } from "../../engine/engine.ts";
import { errorMessage, Failure } from "../../errors.ts";
import { makeDirs } from "../../system/fs/files.ts";
import { toSource } from "../../system/fs/source.ts";
import { outputTail } from "../../system/process/exec.ts";
import {
  builtExecutable,
  INSTALL_PATH,
  PACKAGE_PATH,
  retainExecutable,
} from "../../system/process/executable.ts";
import { runtimeCache } from "../../system/process/launcher.ts";
import { deferSignals, stopIfInterrupted } from "../../system/process/signals.ts";

const INSTALLED = [INSTALL_PATH, PACKAGE_PATH];
const TRIAL_SECONDS = 120;

/** Watches the file that tend was started from, and the installed ones, which scheduled syncs start. */
export class OwnFile {
  readonly #engine: Engine;
  readonly #self: string;
  readonly #runningBuild: () => Promise<Uint8Array>;
  /** The stamp of each path when it was last accepted. A missing file has none. */
  readonly #accepted: Map<string, string | undefined>;
  #checkedAt: number;

  /** There is nothing to watch in a preview, under --root, or if tend runs from source. */
  static watch(engine: Engine, header = ""): OwnFile | undefined {
    const self = engine.system.live && !engine.system.preview && builtExecutable();
    return self ? new OwnFile(engine, self, header) : undefined;
  }

  private constructor(engine: Engine, self: string, header: string) {
    this.#engine = engine;
    this.#self = self;
    this.#runningBuild = retainExecutable(header);
    this.#accepted = new Map([...new Set([self, ...INSTALLED])].map((path) => [path, this.#stamp(path)]));
    this.#checkedAt = this.#activity();
  }

  /** Throws if a file has changed into one that does not start. */
  async verify(): Promise<void> {
    if (this.#checkedAt === this.#activity()) return;
    for (const path of this.#accepted.keys()) {
      const failure = await this.#examine(path);
      if (failure) throw failure;
    }
    this.#checkedAt = this.#activity();
  }

  /**
   * Puts the running build in place of a file that still does not start after a rollback, which does not revert
   * what a command or a package did.
   */
  async restore(playbook: string): Promise<void> {
    using _signals = deferSignals();
    const { system, report } = this.#engine;
    const warn = (message: string): void => report({ type: "warning", playbook, message });
    for (const path of this.#accepted.keys()) {
      try {
        if (!await this.#examine(path)) continue;
        const content = toSource(await this.#runningBuild());
        const dir = system.resolve(dirname(path));
        makeDirs(system, dir);
        // A symlink is replaced, since its target may be another program, or lie in a release.
        await system.write(join(dir, basename(path)), content, { mode: 0o755 });
        this.#accepted.set(path, this.#stamp(path));
        warn(`${path} did not start after the rollback, so the running tend has taken its place`);
      } catch (error) {
        warn(`${path} does not start, so install tend there again: ${errorMessage(error)}`);
      }
    }
  }

  async #examine(path: string): Promise<Failure | undefined> {
    const stamp = this.#stamp(path);
    if (stamp === this.#accepted.get(path)) return;
    const failure = stamp ? await this.#tryToStart(path) : this.#judgeRemoval(path);
    if (!failure) this.#accepted.set(path, stamp);
    return failure;
  }

  /** One installed copy may make way for the other, as when a host moves to the package. */
  #judgeRemoval(path: string): Failure | undefined {
    if (path !== this.#self && INSTALLED.some((it) => this.#stamp(it))) return;
    const remedy = "To remove it, do so by hand, or run the playbook with another installed copy of tend.";
    return new Failure(`this would leave no tend at ${path}`, remedy);
  }

  /** `--version` takes no lock. An empty cache shows that the file is whole, and spares the running version's. */
  async #tryToStart(path: string): Promise<Failure | undefined> {
    const { system, state } = this.#engine;
    const cache = `${system.resolve(runtimeCache() ?? state.dir)}/trial`;
    const problem = `the new ${path} does not start as tend`;
    const remedy = "Check that it is a whole, executable build for this system.";
    system.removeAll(cache);
    try {
      const options = { env: { TEND_CACHEDIR: cache }, timeout: TRIAL_SECONDS };
      const exit = await system.query([path, "--version"], options);
      if (exit.ok && /^tend \d/.test(exit.stdout)) return;
      const said = outputTail(exit) || `It printed nothing, and exited with ${exit.code}.`;
      return new Failure(problem, `${said}\n${remedy}`);
    } catch (error) {
      stopIfInterrupted();
      return new Failure(problem, `${errorMessage(error)}\n${remedy}`);
    } finally {
      system.removeAll(cache);
    }
  }

  #stamp(path: string): string | undefined {
    const { system } = this.#engine;
    try {
      const found = system.stat(path);
      const stat = found?.type === "link" ? system.stat(system.resolve(path)) : found;
      return found && `${found.stamp} ${stat?.stamp} ${stat?.mode}`;
    } catch (error) {
      return errorMessage(error); // A loop of symlinks is one more file that does not start.
    }
  }

  /** This grows with every change and command, so a playbook that has made neither costs no system call. */
  #activity(): number {
    return this.#engine.changeCount + this.#engine.system.runs();
  }
}
