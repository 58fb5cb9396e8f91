import { Failure } from "../errors.ts";
import { NewerFormat } from "./files.ts";
import { Ledger } from "./ledger.ts";
import { JOURNAL, LEDGER, LEDGER_COPY, LedgerFile } from "./ledger_file.ts";
import type { State } from "./state.ts";

/** A new ledger would need none of the saved originals, so they have to move to where nothing is trimmed. */
const DEPENDANTS = ["saved", "saved.json", "replaced", "history", "status.json"];

/** Replaces a ledger that is lost with an empty one. Resolves to the directory that has what was left of it. */
export async function resetLedger(state: State): Promise<string | undefined> {
  if (isUsable(state)) {
    const remedy = "To make tend forget a playbook's changes, run: tend del --keep NAME";
    throw new Failure("the ledger is not lost, so it is not reset", remedy);
  }
  const aside = state.setAside([LEDGER_COPY, JOURNAL, ...DEPENDANTS, LEDGER]);
  const file = new LedgerFile(state, () => true, { generations: [], text: "" });
  await file.write({ generation: 1, playbooks: [], entries: [] });
  return aside;
}

function isUsable(state: State): boolean {
  try {
    return !!new Ledger(state);
  } catch (error) {
    if (error instanceof NewerFormat) throw error;
    return false;
  }
}
