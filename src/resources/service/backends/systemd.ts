import { basename } from "@std/path/posix";
import { Failure } from "../../../errors.ts";
import { findOwnUnit } from "../../../platform/caller.ts";
import { execOrThrow } from "../../../system/process/exec.ts";
import type { System } from "../../../system/system.ts";
import type { Action, Driver } from "./driver.ts";
import type { Service, Verb } from "./manager.ts";

const UNIT_DIRS = ["/etc", "/run", "/usr/local/lib", "/usr/lib", "/lib"].map((it) => `${it}/systemd/system/`);
const PROPERTIES =
  "Id,Names,LoadState,ActiveState,SubState,UnitFileState,NeedDaemonReload,CanReload,TriggeredBy";
const OWN_PROPERTIES = "ActiveState,CanReload,KillMode,MainPID";
const RUNNING_STATES = ["active", "reloading", "refreshing", "activating"];

interface Unit extends Service {
  /** This is systemd's UnitFileState, such as enabled, static or masked. */
  fileState: string;
  needsDaemonReload?: boolean;
  canReload?: boolean;
}

export function isUnitFile(path: string): boolean {
  return UNIT_DIRS.some((dir) => path.startsWith(dir));
}

export function systemd(system: System, booted: boolean): Driver<Unit> {
  const offline = booted ? [] : ["--root=/"];
  const systemctl = (...args: string[]): Promise<string> =>
    execOrThrow(system, "run", ["systemctl", ...offline, ...args]);
  const query = async (...args: string[]): Promise<string> =>
    (await system.query(["systemctl", ...offline, ...args])).stdout.trim();
  const show = (...names: string[]): Promise<string> =>
    execOrThrow(system, "query", ["systemctl", "show", `--property=${PROPERTIES}`, ...names]);

  async function findLoaded(name: string): Promise<Unit> {
    const shown = await show(name);
    const unit = parseUnit(name, shown);
    // For a SysV script, only is-enabled looks at the runlevels.
    const fileState = unit.fileState === "generated" ? await query("is-enabled", name) : unit.fileState;
    const triggers = [];
    for (const it of unit.running ? [] : parseProperty(shown, "TriggeredBy").split(" ").filter(Boolean)) {
      if (await query("is-active", it) === "active") triggers.push(it);
    }
    return { ...unit, enabled: fileState === "enabled", fileState, triggers };
  }

  async function findMany(names: string[]): Promise<Map<string, Unit>> {
    // An error can be ignored here, since it comes up again when the bad name is queried alone.
    const all = booted && names.length > 0 ? await show(...names).catch(() => "") : "";
    const units = new Map<string, Unit>();
    for (const shown of all.split("\n\n")) {
      const unit = parseUnit("", shown);
      const aliases = unit.fileState === "generated" ? [] : parseProperty(shown, "Names").split(" ");
      for (const alias of aliases) units.set(alias, unit).set(withoutSuffix(alias), unit);
    }
    return units;
  }

  /** Without a running systemd, only the unit's files can be read. */
  async function findOnDisk(name: string): Promise<Unit> {
    const fileState = await query("is-enabled", name);
    if (fileState === "alias") {
      const paths = UNIT_DIRS.flatMap((dir) => [dir + name, `${dir + name}.service`]);
      const real = withoutSuffix(basename(system.resolve(paths.find((path) => system.stat(path)) ?? name)));
      if (real !== withoutSuffix(name)) return await findOnDisk(real);
    }
    const exists = !["", "not-found"].includes(fileState);
    return { name: withoutSuffix(name), exists, enabled: fileState === "enabled", running: false, fileState };
  }

  /** Has systemd reread the unit's files if they have changed. A masked unit can only be stopped. */
  async function loadCurrent(found: Unit, verb: Verb): Promise<Unit> {
    if (found.needsDaemonReload) await systemctl("daemon-reload");
    const unit = found.needsDaemonReload ? await findLoaded(found.name) : found;
    if (verb === "stop" || !unit.fileState.startsWith("masked")) return unit;
    throw new Failure(
      `cannot ${verb} ${unit.name}: it is masked`,
      `If that is over, run: systemctl unmask ${unit.fileState === "masked" ? "" : "--runtime "}${unit.name}`,
    );
  }

  async function hitsOwnRun(name: string, action: Action): Promise<boolean> {
    const own = findOwnUnit(system);
    if (!booted || !own || withoutSuffix(own) !== withoutSuffix(name)) return false;
    // KillMode may be about to change.
    if (parseUnit(own, await show(own)).needsDaemonReload) await systemctl("daemon-reload");
    const shown = await execOrThrow(system, "query", [
      "systemctl",
      "show",
      `--property=${OWN_PROPERTIES}`,
      own,
    ]);
    const property = (key: string): string => parseProperty(shown, key);
    // systemd would queue the job behind the start, reload or stop that is waiting for this run.
    const isBusy = !["active", "inactive", "failed"].includes(property("ActiveState"));
    if (isBusy) return true;
    if (action === "start" || (action === "reload" && property("CanReload") === "yes")) return false;
    // sshd and cron have KillMode=process, so that sessions and jobs survive them.
    return !["process", "none"].includes(property("KillMode")) || property("MainPID") === String(Deno.pid);
  }

  return {
    hitsOwnRun,
    noun: "a systemd unit",
    namePattern: /^\w[\w:.@\\-]*$/,
    find: booted ? findLoaded : findOnDisk,
    findMany,
    async enable(found) {
      const { name, fileState } = await loadCurrent(found, "enable");
      // systemctl would succeed, and for an indirect unit enable others that the ledger knows nothing of.
      if (["static", "indirect", "transient"].includes(fileState)) {
        const remedy = "Enable the socket, timer or unit that starts it.";
        throw new Failure(`cannot enable ${name}: the unit is ${fileState}`, remedy);
      }
      await systemctl("enable", name);
    },
    disable: async (found) => systemctl("disable", (await loadCurrent(found, "disable")).name),
    async control(found, action) {
      const { name, running, canReload } = await loadCurrent(found, action);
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

function parseUnit(name: string, shown: string): Unit {
  const property = (key: string): string => parseProperty(shown, key);
  const crashed = property("SubState").startsWith("auto-restart");
  return {
    name: withoutSuffix(property("Id") || name),
    exists: property("LoadState") !== "not-found",
    enabled: property("UnitFileState") === "enabled",
    running: !crashed && RUNNING_STATES.includes(property("ActiveState")),
    starting: !crashed && property("ActiveState") === "activating",
    crashed,
    fileState: property("UnitFileState"),
    needsDaemonReload: property("NeedDaemonReload") === "yes",
    canReload: property("CanReload") === "yes",
  };
}

function parseProperty(shown: string, key: string): string {
  return new RegExp(`^${key}=(.*)`, "m").exec(shown)?.[1] ?? "";
}

function withoutSuffix(name: string): string {
  return name.replace(/\.service$/, "");
}
