import { Failure } from "../../errors.ts";
import { must, outputTail, sleep } from "../../system/process.ts";
import type { System } from "../../system/system.ts";
import type { Service, ServiceManager, Verb } from "./manager.ts";

/** Not an option or a pattern. */
const NAME = /^\w[\w:.@\\-]*$/;
const UNIT_FILES = /^(\/etc|\/run|\/lib|\/usr(\/local)?\/lib)\/systemd\/system\//;
const PROPERTIES = "Id,LoadState,ActiveState,SubState,UnitFileState,NeedDaemonReload,CanReload";
/** How long a daemon must stay up before its start or reload counts. */
const SETTLE_MS = 500;

interface Unit extends Service {
  masked: boolean;
  stale: boolean;
  canReload: boolean;
  /** systemd's word for whether it starts at boot. */
  fileState: string;
}

export function systemd(system: System): ServiceManager {
  async function systemctl(...args: string[]): Promise<void> {
    await must(system, "run", ["systemctl", ...args]);
  }

  async function find(name: string): Promise<Unit> {
    if (!NAME.test(name)) throw new Failure(`"${name}" is not a systemd unit name`);
    const stdout = await must(system, "query", ["systemctl", "show", `--property=${PROPERTIES}`, name]);
    const property = (key: string): string => new RegExp(`^${key}=(.*)`, "m").exec(stdout)?.[1] ?? "";
    let fileState = property("UnitFileState");
    // For a SysV script, only is-enabled looks at the runlevels.
    if (fileState === "generated") {
      fileState = (await system.query(["systemctl", "is-enabled", name])).stdout.trim();
    }
    return {
      name: property("Id").replace(/\.service$/, "") || name,
      exists: property("LoadState") !== "not-found",
      enabled: fileState === "enabled",
      running: ["active", "reloading", "refreshing", "activating"].includes(property("ActiveState")) &&
        !property("SubState").startsWith("auto-restart"),
      masked: property("LoadState") === "masked",
      stale: property("NeedDaemonReload") === "yes",
      canReload: property("CanReload") === "yes",
      fileState,
    };
  }

  async function act(name: string, verb: Verb): Promise<void> {
    let unit = await find(name);
    if (unit.stale) {
      await systemctl("daemon-reload");
      unit = await find(name);
    }
    if (unit.masked && verb !== "stop") {
      throw new Failure(
        `cannot ${verb} ${name}: it is masked`,
        `If that is over, run: systemctl unmask ${name}`,
      );
    }
    if (verb === "enable" || verb === "disable") {
      await systemctl(verb, unit.name);
      const { enabled, fileState } = await find(unit.name);
      if (enabled !== (verb === "enable")) {
        throw new Failure(`cannot ${verb} ${name}: the unit is ${fileState}`);
      }
    } else if (verb === "stop") await systemctl(verb, unit.name);
    else await bringUp(unit, verb === "reload" && !unit.canReload ? "restart" : verb);
  }

  async function bringUp(unit: Unit, verb: Verb): Promise<void> {
    // A daemon that kept crashing has used up its starts, and would refuse even a good configuration.
    if (!unit.running) await system.run(["systemctl", "reset-failed", unit.name]);
    const since = `--since=@${(Date.now() / 1000).toFixed(3)}`;
    const exit = await system.run(["systemctl", verb, unit.name]);
    await sleep(SETTLE_MS);
    if (exit.ok && (await find(unit.name)).running) return;
    const log = await system.query(["journalctl", "--quiet", "--output=cat", since, `--unit=${unit.name}`]);
    throw new Failure(
      exit.ok
        ? `service ${unit.name} did not keep running after its ${verb}`
        : `service ${unit.name} failed to ${verb}`,
      outputTail(log.ok && log.stdout ? log : exit),
    );
  }

  return {
    find,
    act,
    async filesChanged(paths) {
      if (paths.some((path) => UNIT_FILES.test(path))) await systemctl("daemon-reload");
    },
  };
}
