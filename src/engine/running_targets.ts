import { errorMessage } from "../errors.ts";
import type { Notify } from "../state/records.ts";
import type { Engine } from "./engine.ts";
import type { Notifications } from "./notifications.ts";

/**
 * Remembers which of a playbook's notification targets ran before its transaction changed anything. A command can
 * take one down, and no step records that.
 */
export class RunningTargets {
  readonly #engine: Engine;
  readonly #playbook: string;
  /** Maps each name that has come up to whether it has been looked at. */
  readonly #names = new Map<string, boolean>();
  #hasReadLedger = false;
  #rollingBack = false;

  constructor(engine: Engine, playbook: string) {
    this.#engine = engine;
    this.#playbook = playbook;
  }

  /** Notes the targets that a declaration is about, or notifies. */
  add({ kind, id }: { kind: string; id: string }, { reload = [], restart = [] }: Notify): void {
    for (const name of [...this.#engine.handler.isTarget(kind) ? [id] : [], ...reload, ...restart]) {
      if (!this.#names.has(name)) this.#names.set(name, false);
    }
  }

  /** Is called before each change, so that a sync without any asks nothing. The caller saves the ledger. */
  async observe(): Promise<void> {
    const { ledger, handler, system } = this.#engine;
    if (system.preview || this.#rollingBack) return;
    // The playbook may fail before it reaches the declarations that its last run made.
    for (const entry of this.#hasReadLedger ? [] : ledger.claimedBy(this.#playbook)) {
      this.add(entry, entry.claims.find(({ playbook }) => playbook === this.#playbook)!);
    }
    this.#hasReadLedger = true;
    for (const [asked] of [...this.#names].filter(([, isSeen]) => !isSeen)) {
      this.#names.set(asked, true);
      const found = await handler.observe(asked, this.#engine);
      if (found) this.#record({ [found.name]: found.running, ...this.#wasRunning });
    }
  }

  /** Is called before a change that is no step, so that even after a kill the rollback knows what ran. */
  async observeAndSave(): Promise<void> {
    await this.observe();
    if (Object.keys(this.#wasRunning).length > 0) this.#engine.ledger.save();
  }

  /** From now on, what runs says nothing about the time before the transaction. */
  rollBack(): void {
    this.#rollingBack = true;
  }

  /** Does work that may start a target, as `systemctl restart` does, and stops those that are to stay down. */
  async keepStopped(work: () => Promise<void>): Promise<void> {
    const { handler, report } = this.#engine;
    const playbook = this.#playbook;
    const down = [];
    for (const name of this.#list(false)) if (await this.#isRunning(name) === false) down.push(name);
    await work();
    for (const name of down) {
      if (!await this.#isRunning(name)) continue;
      await handler.stop(name, this.#engine).then(
        (message) => report({ type: "changed", playbook, message }),
        (error) => report({ type: "warning", playbook, message: errorMessage(error) }),
      );
    }
  }

  /** Starts those that ran before and are down. Resolves to a line for each that stays pending. */
  async revive(notifications: Notifications): Promise<string[]> {
    const problems: string[] = [];
    for (const service of this.#list(true)) {
      const hasJustFailed = notifications.pending.some((it) => it.service === service && it.mustRun);
      if (hasJustFailed || await this.#isRunning(service) !== false) continue;
      await notifications.deliverNow({ service, verb: "restart", mustRun: true })
        .catch((error) => problems.push(`a restart is still pending: ${errorMessage(error)}`));
    }
    return problems;
  }

  forget(): void {
    this.#record(undefined);
  }

  get #wasRunning(): Readonly<Record<string, boolean>> {
    return this.#engine.ledger.playbook(this.#playbook)?.wasRunning ?? {};
  }

  #record(wasRunning: Record<string, boolean> | undefined): void {
    this.#engine.ledger.updatePlaybook(this.#playbook, { wasRunning });
  }

  #list(running: boolean): string[] {
    return Object.keys(this.#wasRunning).filter((name) => this.#wasRunning[name] === running);
  }

  async #isRunning(name: string): Promise<boolean | undefined> {
    return (await this.#engine.handler.observe(name, this.#engine))?.running;
  }
}
