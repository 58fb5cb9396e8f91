import { removeIfPresent } from "../system/fs/files.ts";
import type { State } from "./state.ts";

const PAUSE = "pause.json";

export interface Pause {
  since: string;
  until?: string;
  reason?: string;
}

/** The pause that is in force, if any. */
export function readPause(state: State): Pause | undefined {
  const pause = state.read<Pause>(PAUSE, ({ since }) => typeof since === "string");
  return pause?.until && Date.parse(pause.until) <= Date.now() ? undefined : pause;
}

/** Needs no lock, so that it also works while a run is under way. */
export async function setPause(state: State, pause: Pause | undefined): Promise<void> {
  if (pause) await state.write(PAUSE, pause);
  else removeIfPresent(state.system, `${state.dir}/${PAUSE}`);
}
