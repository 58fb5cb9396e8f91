import { Failure } from "../../../errors.ts";
import { isDir, isExecutable, readText, removeIfPresent, saveFile } from "../../../system/fs/files.ts";
import { sleep } from "../../../system/process/exec.ts";
import type { System } from "../../../system/system.ts";
import { type Driver, missingService } from "./driver.ts";

const DEFINITION_DIRS = ["/etc/sv", "/etc/runit/sv"];
/** runsvdir watches one of these. Once the host has booted, the others lead to the last. */
const SUPERVISED_DIRS = ["/var/service", "/etc/service", "/run/runit/service", "/etc/runit/runsvdir/default"];
/** By this text, tend recognises the `down` files that it has written. */
const DOWN_TEXT = "Disabled by tend.\n";
/** This allows for three scans by runsvdir, which scans every 5 s. */
const WAIT_MS = 15_000;

/**
 * To runit, a link both enables and starts a service, and a `down` file keeps a linked one from starting at boot.
 * So tend links with such a file, which lets it do either without the other.
 */
export function runit(system: System, booted: boolean): Driver {
  const linkPath = (name: string): string =>
    `${SUPERVISED_DIRS.find((it) => isDir(system, it)) ?? SUPERVISED_DIRS[1]}/${name}`;
  const findDir = (name: string): string | undefined =>
    [linkPath(name), ...DEFINITION_DIRS.map((dir) => `${dir}/${name}`)]
      .find((dir) => isExecutable(system, `${dir}/run`));
  const isLinked = (name: string): boolean => findDir(name) === linkPath(name);
  const downFile = (name: string): string => `${system.resolve(findDir(name) ?? linkPath(name))}/down`;
  /** Leaves out what sv says about the service's logger. The result is empty if nothing supervises it. */
  async function status(name: string): Promise<string> {
    const { ok, stdout } = await system.query(["sv", "status", linkPath(name)]);
    return ok ? stdout.replace(/;.*/s, "") : "";
  }

  async function createDownFile(name: string): Promise<void> {
    if (!system.stat(downFile(name))) await saveFile(system, downFile(name), { content: DOWN_TEXT });
  }

  async function supervise(name: string): Promise<void> {
    if (!isLinked(name)) {
      await createDownFile(name);
      system.symlink(linkPath(name), findDir(name) ?? name, {});
    }
    if (!booted || await waitUntil(() => status(name))) return;
    throw new Failure(`no runsvdir has taken up ${linkPath(name)}`);
  }

  /** A service that tend has both disabled and stopped needs no link. */
  async function unlinkIfUnused(name: string): Promise<void> {
    const down = downFile(name);
    if (readText(system, down) !== DOWN_TEXT || system.stat(linkPath(name))?.type !== "link") return;
    if (booted && /^(run|finish):|want up/.test(await status(name))) return;
    system.remove(linkPath(name));
    system.remove(down);
  }

  return {
    noun: "a runit service",
    async find(name) {
      if (!findDir(name)) return missingService(name);
      const state = booted && isLinked(name) ? await status(name) : "";
      const running = state.startsWith("run:");
      // sv leaves "want up" out while the service's finish script runs.
      const crashed = !running &&
        (state.includes("want up") || (state.startsWith("finish:") && !state.includes("want down")));
      const enabled = isLinked(name) && !system.stat(downFile(name));
      return { name, exists: true, enabled, running, crashed };
    },
    async enable({ name }) {
      await supervise(name);
      removeIfPresent(system, downFile(name));
    },
    async disable({ name }) {
      await createDownFile(name);
      await unlinkIfUnused(name);
    },
    async control({ name }, action) {
      await supervise(name);
      const exit = await system.run(["sv", action, linkPath(name)]);
      // After a crash, runsv sleeps for a second before it accepts a command or starts the service again.
      if (action === "stop") {
        await waitUntil(async () => !/^finish:|want up/.test(await status(name)));
        await unlinkIfUnused(name);
        return exit;
      }
      // A daemon that keeps crashing is reported as running, but its pid changes.
      const pid = () => sleep(250).then(async () => /pid \d+/.exec(await status(name))?.[0]);
      return { ...exit, ok: exit.ok && await pid() === await pid() };
    },
  };
}

/** Resolves to whether the condition came to hold in time. */
async function waitUntil(condition: () => Promise<unknown>): Promise<boolean> {
  for (const start = Date.now(); Date.now() - start < WAIT_MS; await sleep(100)) {
    if (await condition()) return true;
  }
  return false;
}
