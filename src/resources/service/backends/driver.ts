import { FULL_PATH } from "../../../system/process/exec.ts";
import type { Exit, System } from "../../../system/system.ts";
import type { Service, Verb } from "./manager.ts";

export type Action = Exclude<Verb, "enable" | "disable">;

/** One init's commands and formats. core.ts makes a `ServiceManager` of it. */
export interface Driver<Found extends Service = Service> {
  /** As in "a systemd unit name". */
  noun: string;
  /** Admits nothing that the program would take for an option, a pattern or a path. A file's name by default. */
  names?: RegExp;
  find(name: string): Promise<Found>;
  /** Several at once, by each of their names. It may leave out any of them, and their triggers. */
  survey?(names: string[]): Promise<Map<string, Found>>;
  enable(service: Found, levels?: string[]): Promise<unknown>;
  disable(service: Found): Promise<unknown>;
  /** Restarts where it cannot reload. */
  control(service: Found, action: Action): Promise<Exit>;
  /** What the service has written since then, where the init keeps that. */
  log?(service: Found, since: Date): Promise<string>;
}

/**
 * A daemon may keep its script's output open, and would die of SIGPIPE once tend has gone. So that goes through
 * a cat, and then to one that discards it for as long as the daemon lives.
 */
const DRAINED = `exec 4>&1
exit "$({
  { "$@" 2>&1 3>&- 4>&-; echo $? >&3; } | { exec 5<&0 3>&- >&4 4>&- 2>/dev/null; { cat; cat >/dev/null; } <&5 & }
} 3>&1)"`;

/** Runs an init script as at boot, without the admin's environment. */
export function runScript(system: System, argv: string[]): Promise<Exit> {
  return system.run(["env", "-i", `PATH=${FULL_PATH}`, "sh", "-c", DRAINED, "sh", ...argv]);
}

export function missing(name: string): Service {
  return { name, exists: false, enabled: false, running: false };
}

/** Whether a script has answered that it does not know the verb. */
export function isUnknownVerb({ ok, stdout, stderr }: Exit): boolean {
  return !ok && /usage:|unknown function|not supported/i.test(stdout + stderr);
}
