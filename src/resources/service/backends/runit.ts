import { Failure } from "../../../errors.ts";
import { isDir, isExecutable, readText, removeIfPresent, saveFile } from "../../../system/fs/files.ts";
import { sleep } from "../../../system/process/exec.ts";
import type { System } from "../../../system/system.ts";
import { type Driver, missing } from "./driver.ts";

const DEFINITIONS = ["/etc/sv", "/etc/runit/sv"];
/** Where runsvdir looks. The last is what the others lead to once the host has booted. */
const SUPERVISED = ["/var/service", "/etc/service", "/run/runit/service", "/etc/runit/runsvdir/default"];
/** In the `down` files that tend writes. */
const MARK = "Disabled by tend.\n";
/** runsvdir looks every 5 s. */
const SCAN_MS = 15_000;

/**
 * To runit, a link both enables and starts a service, and a `down` file keeps a linked one from starting at boot.
 * So tend links with such a file, which lets it do either without the other.
 */
export function runit(system: System, booted: boolean): Driver {
  const linkOf = (name: string): string =>
    `${SUPERVISED.find((it) => isDir(system, it)) ?? SUPERVISED[1]}/${name}`;
  const dirOf = (name: string): string | undefined =>
    [linkOf(name), ...DEFINITIONS.map((dir) => `${dir}/${name}`)].find((it) =>
      isExecutable(system, `${it}/run`)
    );
  const isLinked = (name: string): boolean => dirOf(name) === linkOf(name);
  const downOf = (name: string): string => `${system.resolve(dirOf(name) ?? linkOf(name))}/down`;
  /** Without what follows about its logger. Empty if nothing supervises it. */
  async function status(name: string): Promise<string> {
    const { ok, stdout } = await system.query(["sv", "status", linkOf(name)]);
    return ok ? stdout.replace(/;.*/s, "") : "";
  }

  async function holdDown(name: string): Promise<void> {
    if (!system.stat(downOf(name))) await saveFile(system, downOf(name), { content: MARK });
  }

  async function supervise(name: string): Promise<void> {
    if (!isLinked(name)) {
      await holdDown(name);
      system.symlink(linkOf(name), dirOf(name) ?? name, {});
    }
    if (booted && !await until(() => status(name))) {
      throw new Failure(`no runsvdir has taken up ${linkOf(name)}`);
    }
  }

  /** A service that tend has both disabled and stopped needs no link. */
  async function tidy(name: string): Promise<void> {
    const down = downOf(name);
    if (readText(system, down) !== MARK || system.stat(linkOf(name))?.type !== "link") return;
    if (booted && /^(run|finish):|want up/.test(await status(name))) return;
    system.remove(linkOf(name));
    system.remove(down);
  }

  return {
    noun: "a runit service",
    async find(name) {
      if (!dirOf(name)) return missing(name);
      const now = booted && isLinked(name) ? await status(name) : "";
      const running = now.startsWith("run:");
      // sv leaves "want up" out while the service's finish script runs.
      const crashed = !running &&
        (now.includes("want up") || (now.startsWith("finish:") && !now.includes("want down")));
      return { name, exists: true, enabled: isLinked(name) && !system.stat(downOf(name)), running, crashed };
    },
    async enable({ name }) {
      await supervise(name);
      removeIfPresent(system, downOf(name));
    },
    async disable({ name }) {
      await holdDown(name);
      await tidy(name);
    },
    async control({ name }, action) {
      await supervise(name);
      const exit = await system.run(["sv", action, linkOf(name)]);
      // After a crash, runsv sleeps for a second before it takes an order or starts the service again.
      if (action === "stop") {
        await until(async () => !/^finish:|want up/.test(await status(name)));
        await tidy(name);
        return exit;
      }
      const pid = (): Promise<string | undefined> =>
        sleep(250).then(async () => /pid \d+/.exec(await status(name))?.[0]);
      return { ...exit, ok: exit.ok && await pid() === await pid() };
    },
  };
}

/** Resolves to whether the condition came to hold in time. */
async function until(condition: () => Promise<unknown>): Promise<boolean> {
  for (const start = Date.now(); Date.now() - start < SCAN_MS; await sleep(100)) {
    if (await condition()) return true;
  }
  return false;
}
