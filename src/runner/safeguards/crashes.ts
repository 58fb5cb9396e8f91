// A playbook that ends the process also stops all that come after it, so it must not do so in every run.

import type { Session } from "../../engine/scope.ts";
import { describeDeath, type ProgressNote } from "../../state/progress.ts";
import { listPossibleKeys } from "../../tree/inputs.ts";
import type { Playbook } from "../playbook.ts";
import { countFailure, failIfBackedOff, hasSameInputs } from "./backoff.ts";

/** Every playbook passes these stages before the first one is applied. */
const EARLY_STAGES = ["load", "check"];

/** Counts an earlier run's death against its playbook. That is saved at once, since this run may die too. */
export async function countCrash(session: Session, note: ProgressNote): Promise<void> {
  const { playbook, stage } = note;
  // Deletions come last anyway.
  if (!playbook || stage === "del") return;
  const keys = await Promise.try(listPossibleKeys, session.tree, playbook).catch(() => []);
  await countFailure(session, playbook, describeDeath(note), { keys, crashedIn: stage });
  await session.holds.save();
}

/** Loads a playbook, unless it is backed off and even loading or checking it could end the process. */
export async function loadUnlessCrashing(
  session: Session,
  name: string,
  load: (name: string) => Promise<Playbook>,
): Promise<Playbook> {
  const streak = session.holds.current.streaks.find((it) => it.playbook === name);
  if (EARLY_STAGES.includes(streak?.crashedIn ?? "")) await failIfBackedOff(session, name);
  using _note = session.progress?.enter(name, "load");
  return await load(name);
}

/** Puts those that keep ending the process last, with those that require them. This helps a sync by hand too. */
export async function postponeCrashing(session: Session, playbooks: Playbook[]): Promise<Playbook[]> {
  const last = new Set<string>();
  for (const { name, requires } of playbooks) {
    const streak = session.holds.current.streaks.find((it) => it.playbook === name);
    const crashes = streak?.crashedIn && streak.count > 1 && await hasSameInputs(session, streak);
    if (crashes || requires.some((it) => last.has(it))) last.add(name);
  }
  return playbooks.toSorted((a, b) => Number(last.has(a.name)) - Number(last.has(b.name)));
}
