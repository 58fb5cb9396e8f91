// The ledger is on disk twice. The copy is written first, so that it is never the older of the two.

import { errorMessage, Failure } from "../errors.ts";
import { readText } from "../system/fs/files.ts";
import { Damaged, type Validator } from "./files.ts";
import { History, listRunIds } from "./history.ts";
import type { State } from "./state.ts";
import { readStatus } from "./status.ts";

export const LEDGER = "ledger.json";
export const LEDGER_COPY = "ledger.copy.json";
export const JOURNAL = "journal.jsonl";

/** This is all that the copy has beyond the ledger's text: the last run that the history had at the time. */
const COPY_ENDING = /^,\n "lastRun": \d+\n}\n$/;

const START_ANEW = "To go on without it, and take the host as it is now for the original, run: " +
  "tend init --reset-ledger";

interface Versioned {
  generation?: number;
  lastRun?: number;
}

/** Reads the ledger's file, or else its copy, and throws if neither can account for what tend has done. */
export class LedgerFile<Document> {
  /** A state that is new has none. */
  readonly document?: Document & Versioned;
  readonly #state: State;
  #text?: string;
  #isLost = false;

  /** `journal` has the generation of each of the journal's lines, and its text. */
  constructor(
    state: State,
    isValid: Validator<Document>,
    journal: { generations: number[]; text: string },
  ) {
    this.#state = state;
    const ledger = readVersion(state, LEDGER, isValid);
    [this.document, this.#text] = [ledger.document, ledger.text];
    if (ledger.document) return;

    const copy = readVersion(state, LEDGER_COPY, isValid);
    const { generation = 0, lastRun = 0 } = copy.document ?? {};
    const isBehind = journal.generations.some((it) => it > generation) ||
      hasLaterChange(state, lastRun, `${copy.text}${journal.text}`);
    if (!ledger.damage && !copy.damage && !copy.document && !isBehind) return;

    const [path, copyPath] = [state.locate(LEDGER), state.locate(LEDGER_COPY)];
    const problem = ledger.damage ?? `${path} is missing`;
    if (!copy.document) {
      const remedy = `Restore it from a backup. ${START_ANEW}`;
      throw new Failure(`${problem}, and its copy is ${copy.damage ? "damaged" : "missing"}`, remedy);
    }
    if (isBehind) {
      const remedy = `Restore it from a backup, or accept the copy with: cp ${copyPath} ${path}`;
      throw new Failure(`${problem}, and its copy lacks the latest changes`, `${remedy}\n${START_ANEW}`);
    }
    state.warn(`${problem}, so tend goes on with its copy, ${copyPath}`);
    [this.document, this.#text, this.#isLost] = [copy.document, withoutEnding(copy.text!), true];
  }

  /**
   * Makes the two files agree again, after damage, a crash between their writes, or a run of an older release.
   * This has to come before any change, since the journal's lines apply to only one generation.
   */
  async repair(): Promise<void> {
    if (this.#text === undefined) return;
    if (this.#isLost) {
      this.#state.setAside([LEDGER]);
      await this.#state.writeText(LEDGER, this.#text);
      this.#isLost = false;
    } else if (!isCopy(this.#state, this.#text)) await this.#writeCopy(this.#text);
  }

  async write(document: object): Promise<void> {
    const text = `${this.#state.stringify(document, 1)}\n`;
    const problem = await this.#writeCopy(text).catch(errorMessage);
    await this.#state.writeText(LEDGER, text);
    [this.#text, this.#isLost] = [text, false];
    if (!problem) return;
    // The old copy is of no use once the journal is gone.
    this.#state.system.removeAll(`${this.#state.dir}/${LEDGER_COPY}`);
    this.#state.warn(`the ledger has no copy until the next run: ${problem}`);
  }

  #writeCopy(text: string): Promise<void> {
    const lastRun = listRunIds(this.#state).at(-1) ?? 0;
    return this.#state.writeText(LEDGER_COPY, `${withoutBrace(text)},\n "lastRun": ${lastRun}\n}\n`);
  }
}

function readVersion<Document>(
  state: State,
  name: string,
  isValid: Validator<Document>,
): { text?: string; document?: Document & Versioned; damage?: string } {
  let text: string | undefined;
  try {
    text = readText(state.system, `${state.dir}/${name}`);
    return text === undefined
      ? {}
      : { text, document: state.parse(name, text, isValid) as Document & Versioned };
  } catch (error) {
    if (error instanceof Damaged && error.file === name) return { damage: error.problem };
    // A bad block is damage too, but a lack of rights is not.
    if (text === undefined && state.system.privileged) return { damage: errorMessage(error) };
    throw error;
  }
}

/**
 * Whether a run after `lastRun` has changed the host. An older release keeps no copy, but it does keep the
 * history. A run that was killed before it wrote the ledger is in the `accounted` text, by its start.
 */
function hasLaterChange(state: State, lastRun: number, accounted: string): boolean {
  const history = new History(state);
  const later = history.runs.filter(({ id }) => id > lastRun);
  const { id: changed = 0 } = readStatus(state).lastChange ?? {};
  return (changed > lastRun && !later.some(({ id }) => id === changed)) ||
    later.some((run) =>
      history.isDamaged(run) || (run.commits.length > 0 && !accounted.includes(run.started))
    );
}

function isCopy(state: State, text: string): boolean {
  const start = withoutBrace(text);
  try {
    const copy = readText(state.system, `${state.dir}/${LEDGER_COPY}`) ?? "";
    return copy.slice(0, start.length) === start && COPY_ENDING.test(copy.slice(start.length));
  } catch {
    return false;
  }
}

function withoutBrace(text: string): string {
  return text.slice(0, text.lastIndexOf("}")).trimEnd();
}

function withoutEnding(copy: string): string {
  const at = copy.lastIndexOf(",");
  return COPY_ENDING.test(copy.slice(at)) ? `${copy.slice(0, at)}\n}\n` : copy;
}
