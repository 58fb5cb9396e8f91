import { removeIfPresent } from "../system/fs/files.ts";
import type { State } from "./state.ts";

const PAUSE_FILE = "pause.json";

export interface Pause {
  since: string;
  until?: string;
  reason?: string;
}

/** A pause that has expired counts as none. */
export function readPause(state: State): Pause | undefined {
  const pause = state.read<Pause>(PAUSE_FILE, ({ since }) => typeof since === "string");
  return pause?.until && Date.parse(pause.until) <= Date.now() ? undefined : pause;
}

/** This takes no lock, so that it also works while a run is under way. */
export async function setPause(state: State, pause: Pause | undefined): Promise<void> {
  if (pause) await state.write(PAUSE_FILE, pause);
  else removeIfPresent(state.system, `${state.dir}/${PAUSE_FILE}`);
}
