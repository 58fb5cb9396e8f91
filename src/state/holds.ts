import { sameJson } from "./journal.ts";
import type { State } from "./state.ts";

const HOLDS = "holds.json";
export const HOLD_REASONS = ["removal", "lockout", "backoff"] as const;

/** Something that syncs leave undone on purpose, until an admin decides or its time is up. */
export interface Hold {
  readonly playbook?: string;
  readonly reason: typeof HOLD_REASONS[number];
  readonly since: string;
  /** This says what is held and why, and on its later lines how to go on. */
  readonly message: string;
  /** The things that stay. */
  readonly ids?: readonly string[];
  readonly until?: string;
}

/** A run of failures of one playbook on the same inputs. */
export interface FailureStreak {
  readonly playbook: string;
  readonly count: number;
  /** The keys that the playbook has read, and the digest of their values and of its files. */
  readonly keys: readonly string[];
  readonly digest: string;
  /** Unattended runs leave the playbook out until then. */
  readonly until?: string;
  /** If the last failure ended the process, this is the function that was running, or "load". */
  readonly crashedIn?: string;
}

interface Contents {
  holds: Hold[];
  streaks: FailureStreak[];
  /** The playbooks that the host had when a loss of most of them was first held. */
  registryBefore?: string[];
}

/** What the safeguards of unattended runs remember. A host that has never needed one has no such file. */
export class Holds {
  /** The contents as the last run left them. */
  readonly earlier: Readonly<Contents>;
  readonly current: Contents;
  readonly #state: State;
  #saved: Contents;

  constructor(state: State) {
    this.#state = state;
    const isValid = ({ holds, streaks }: Contents): boolean => Array.isArray(holds) && Array.isArray(streaks);
    this.earlier = state.readExpendable(HOLDS, isValid) ?? { holds: [], streaks: [] };
    this.current = { ...this.earlier };
    this.#saved = this.earlier;
  }

  find(playbook: string | undefined, reason: Hold["reason"]): Hold | undefined {
    return this.current.holds.find((it) => it.playbook === playbook && it.reason === reason);
  }

  /** A hold that the last run had too keeps its start. */
  set(hold: Omit<Hold, "since">): void {
    const isSame = (it: Hold): boolean => it.playbook === hold.playbook && it.reason === hold.reason;
    const since = this.earlier.holds.find(isSame)?.since ?? new Date().toISOString();
    this.clear(isSame);
    this.current.holds = [...this.current.holds, { since, ...hold }];
  }

  clear(selects: (hold: Hold) => boolean): void {
    this.current.holds = this.current.holds.filter((it) => !selects(it));
  }

  /** Forgets the holds and the failures of the playbooks that are selected. */
  forget(selects: (playbook: string) => boolean): void {
    this.clear(({ playbook }) => playbook !== undefined && selects(playbook));
    this.current.streaks = this.current.streaks.filter(({ playbook }) => !selects(playbook));
  }

  async save(): Promise<void> {
    if (!sameJson(this.current, this.#saved)) await this.#state.write(HOLDS, this.current);
    this.#saved = { ...this.current };
  }
}
