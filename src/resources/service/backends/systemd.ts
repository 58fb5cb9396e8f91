import { basename } from "@std/path/posix";
import { Failure } from "../../../errors.ts";
import { execOrThrow } from "../../../system/process/exec.ts";
import type { System } from "../../../system/system.ts";
import type { Driver } from "./driver.ts";
import type { Service, Verb } from "./manager.ts";

const UNIT_DIRS = ["/etc", "/run", "/usr/local/lib", "/usr/lib", "/lib"].map((it) => `${it}/systemd/system/`);
const PROPERTIES =
  "Id,Names,LoadState,ActiveState,SubState,UnitFileState,NeedDaemonReload,CanReload,TriggeredBy";

interface Unit extends Service {
  /** systemd's word for whether it starts at boot. */
  fileState: string;
  stale?: boolean;
  canReload?: boolean;
}

export function isUnitFile(path: string): boolean {
  return UNIT_DIRS.some((dir) => path.startsWith(dir));
}

export function systemd(system: System, booted: boolean): Driver<Unit> {
  const offline = booted ? [] : ["--root=/"];
  const systemctl = (...args: string[]): Promise<string> =>
    execOrThrow(system, "run", ["systemctl", ...offline, ...args]);
  const ask = async (...args: string[]): Promise<string> =>
    (await system.query(["systemctl", ...offline, ...args])).stdout.trim();

  const show = (...names: string[]): Promise<string> =>
    execOrThrow(system, "query", ["systemctl", "show", `--property=${PROPERTIES}`, ...names]);

  async function findLoaded(name: string): Promise<Unit> {
    const shown = await show(name);
    const unit = unitOf(name, shown);
    // For a SysV script, only is-enabled looks at the runlevels.
    const fileState = unit.fileState === "generated" ? await ask("is-enabled", name) : unit.fileState;
    const triggers = [];
    for (const it of unit.running ? [] : propertyOf(shown, "TriggeredBy").split(" ").filter(Boolean)) {
      if (await ask("is-active", it) === "active") triggers.push(it);
    }
    return { ...unit, enabled: fileState === "enabled", fileState, triggers };
  }

  async function survey(names: string[]): Promise<Map<string, Unit>> {
    // What is wrong with one name shows when that is asked for alone.
    const all = booted && names.length > 0 ? await show(...names).catch(() => "") : "";
    return new Map(
      all.split("\n\n").flatMap((shown) => {
        const unit = unitOf("", shown);
        const aliases = unit.fileState === "generated" ? [] : propertyOf(shown, "Names").split(" ");
        return aliases.flatMap((name): [string, Unit][] => [[name, unit], [short(name), unit]]);
      }),
    );
  }

  /** Without a running systemd, only the unit's files can be asked. */
  async function findOnDisk(name: string): Promise<Unit> {
    const fileState = await ask("is-enabled", name);
    if (fileState === "alias") {
      const paths = UNIT_DIRS.flatMap((dir) => [dir + name, `${dir + name}.service`]);
      const real = short(basename(system.resolve(paths.find((path) => system.stat(path)) ?? name)));
      if (real !== short(name)) return await findOnDisk(real);
    }
    const exists = !["", "not-found"].includes(fileState);
    return { name: short(name), exists, enabled: fileState === "enabled", running: false, fileState };
  }

  /** The unit as its files now define it. */
  async function prepare(found: Unit, verb: Verb): Promise<Unit> {
    if (found.stale) await systemctl("daemon-reload");
    const unit = found.stale ? await findLoaded(found.name) : found;
    if (verb === "stop" || !unit.fileState.startsWith("masked")) return unit;
    throw new Failure(
      `cannot ${verb} ${unit.name}: it is masked`,
      `If that is over, run: systemctl unmask ${unit.fileState === "masked" ? "" : "--runtime "}${unit.name}`,
    );
  }

  return {
    noun: "a systemd unit",
    names: /^\w[\w:.@\\-]*$/,
    find: booted ? findLoaded : findOnDisk,
    survey,
    async enable(found) {
      const { name, fileState } = await prepare(found, "enable");
      // systemctl would succeed, and for an indirect unit enable others that the ledger knows nothing of.
      if (["static", "indirect", "transient"].includes(fileState)) {
        throw new Failure(
          `cannot enable ${name}: the unit is ${fileState}`,
          "Enable the socket, timer or unit that starts it.",
        );
      }
      await systemctl("enable", name);
    },
    disable: async (found) => systemctl("disable", (await prepare(found, "disable")).name),
    async control(found, action) {
      const { name, running, canReload } = await prepare(found, action);
      // A daemon that kept crashing has used up its starts, and would refuse even a good configuration.
      if (!running) await system.run(["systemctl", "reset-failed", name]);
      return await system.run(["systemctl", action === "reload" && !canReload ? "restart" : action, name]);
    },
    async log({ name }, since) {
      const from = `--since=@${(since.getTime() / 1000).toFixed(3)}`;
      return (await system.query(["journalctl", "--quiet", "--output=cat", from, `--unit=${name}`])).stdout;
    },
  };
}

function unitOf(name: string, shown: string): Unit {
  const property = (key: string): string => propertyOf(shown, key);
  const crashed = property("SubState").startsWith("auto-restart");
  return {
    name: short(property("Id") || name),
    exists: property("LoadState") !== "not-found",
    enabled: property("UnitFileState") === "enabled",
    running: ["active", "reloading", "refreshing", "activating"].includes(property("ActiveState")) &&
      !crashed,
    crashed,
    fileState: property("UnitFileState"),
    stale: property("NeedDaemonReload") === "yes",
    canReload: property("CanReload") === "yes",
  };
}

function propertyOf(shown: string, key: string): string {
  return new RegExp(`^${key}=(.*)`, "m").exec(shown)?.[1] ?? "";
}

function short(name: string): string {
  return name.replace(/\.service$/, "");
}
