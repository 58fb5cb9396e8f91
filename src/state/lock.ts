import { EXIT, Failure } from "../errors.ts";
import { readText } from "../system/fs/files.ts";
import { STAGING_PREFIX } from "../system/fs/paths.ts";
import type { State } from "./state.ts";

/** A run that has gone on for longer is reported as stuck. */
const STUCK_HOURS = 2;

/** The run that holds the lock may not have written its process id and start time yet. */
interface LockHolder {
  pid?: number;
  since?: string;
  stuck: boolean;
}

/** Takes the lock, which ends with the process at the latest, and clears what a killed holder had staged. */
export function lock(state: State): Disposable {
  const { system } = state;
  const path = `${state.ensureDir()}/lock`;
  const handle = system.lock(path, `${Deno.pid} ${new Date().toISOString()}\n`);
  if (!handle) throw lockedError(system.locate(path), readLockHolder(state));
  const dirs = system.list(state.dir).map((name) => `${state.dir}/${name}`);
  for (const dir of [...dirs.filter((it) => system.stat(it)?.type === "dir"), state.dir]) {
    for (const name of system.list(dir)) if (name.startsWith(STAGING_PREFIX)) system.remove(`${dir}/${name}`);
  }
  return handle;
}

export function readLockHolder({ system, dir }: State): LockHolder | undefined {
  if (!system.isLocked(`${dir}/lock`)) return undefined;
  const [, pid, since] = /^(\d+) (\S+)\n$/.exec(readText(system, `${dir}/lock`) ?? "") ?? [];
  if (!since) return { stuck: false };
  return { pid: Number(pid), since, stuck: Date.now() - Date.parse(since) > STUCK_HOURS * 3_600_000 };
}

function lockedError(path: string, holder?: LockHolder): Failure {
  const owner = holder?.pid ? `: process ${holder.pid}, since ${holder.since}` : "";
  const remedy = holder?.stuck
    ? `After over ${STUCK_HOURS} hours, it may be stuck. To end it and roll it back, run: kill ${holder.pid}`
    : "Try again when it ends.";
  return new Failure(`another run holds ${path}${owner}`, remedy, EXIT.locked);
}
