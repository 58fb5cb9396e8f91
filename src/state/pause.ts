import { removeIfPresent } from "../system/fs/files.ts";
import type { State } from "./state.ts";

const PAUSE_FILE = "pause.json";

export interface Pause {
  since: string;
  until?: string;
  reason?: string;
}

/** A pause that has expired counts as none. One that is damaged lasts, since someone did ask for a pause. */
export function readPause(state: State): Pause | undefined {
  const stat = state.system.stat(`${state.dir}/${PAUSE_FILE}`);
  const pause = stat && state.readExpendable<Pause>(PAUSE_FILE, ({ since }) => Date.parse(since) >= 0);
  if (stat && !pause && state.system.stat(`${state.dir}/${PAUSE_FILE}`)) {
    state.warn(`${state.locate(PAUSE_FILE)} is damaged, so syncs are paused until \`tend resume\``);
    return { since: new Date(stat.mtime ?? 0).toISOString(), reason: "its record is damaged" };
  }
  return pause?.until && Date.parse(pause.until) <= Date.now() ? undefined : pause;
}

/** This takes no lock, so that it also works while a run is under way. */
export async function setPause(state: State, pause: Pause | undefined): Promise<void> {
  if (pause) await state.write(PAUSE_FILE, pause);
  else removeIfPresent(state.system, `${state.dir}/${PAUSE_FILE}`);
}
