import type { Notification, Notify } from "../state/records.ts";
import type { Engine } from "./engine.ts";

/** A playbook's reloads and restarts. They stay in the ledger from before a change until they succeed. */
export class Notifications {
  readonly #engine: Engine;
  readonly #playbook: string;
  readonly #fromEarlierRuns: readonly Notification[];
  /** The targets that must exist. One that only a revert notifies may be gone with its package. */
  readonly #required = new Set<string>();
  #rollingBack = false;

  constructor(engine: Engine, playbook: string) {
    this.#engine = engine;
    this.#playbook = playbook;
    this.#fromEarlierRuns = this.pending;
  }

  get pending(): readonly Notification[] {
    return this.#engine.ledger.playbook(this.#playbook)?.owed ?? [];
  }

  set pending(owed: readonly Notification[]) {
    this.#engine.ledger.updatePlaybook(this.#playbook, { owed });
  }

  async add(notify: Notify): Promise<void> {
    for (const verb of ["reload", "restart"] as const) {
      for (const name of notify[verb] ?? []) this.#add({ service: await this.#resolve(name), verb });
    }
  }

  async require({ reload = [], restart = [] }: Notify): Promise<void> {
    for (const name of [...reload, ...restart]) this.#required.add(await this.#resolve(name));
  }

  /** Counts a target's pending notification as delivered, since a change to the target has made it needless. */
  cancel(target: string): void {
    this.#noteDelivered(this.pending.filter(({ service }) => service === target));
    this.#remove(target);
  }

  /**
   * After a rollback, a notification is pending only if an earlier run left it, or if its target has seen the
   * changes that are being reverted. Returns the notifications of all those changes.
   */
  rollBack(): readonly Notification[] {
    const affected = merge(this.pending, this.#delivered);
    this.pending = merge(this.#fromEarlierRuns, this.#delivered);
    this.#required.clear();
    this.#rollingBack = true;
    return affected;
  }

  /** Records what a later rollback has to deliver again. A transaction that ends cleanly leaves nothing. */
  setDelivered(told?: readonly Notification[]): void {
    this.#engine.ledger.updatePlaybook(this.#playbook, { told });
  }

  /** One failure does not keep the other targets from being notified. */
  async deliverAll(): Promise<void> {
    const errors: unknown[] = [];
    for (const { service } of this.pending) await this.#deliver(service).catch((error) => errors.push(error));
    if (errors.length > 0) throw errors[0];
  }

  /** Notifies a target at once, which covers what is pending for it. Resolves to whether that did anything. */
  async deliverNow(notification: Notification): Promise<boolean> {
    const service = await this.#resolve(notification.service);
    this.#required.add(service);
    this.#add({ ...notification, service });
    return this.#deliver(service);
  }

  async #deliver(target: string): Promise<boolean> {
    const { handler, ledger, report } = this.#engine;
    const pending = this.pending.find(({ service }) => service === target)!;
    const plan = await handler.plan({ ...pending, required: this.#required.has(target) }, this.#engine);
    if (plan?.deliver) {
      // If the attempt kills the target, the next one has to start it.
      const attempt = { ...pending, mustRun: true };
      this.#add(attempt);
      this.#noteDelivered([{ ...attempt, mustRun: !plan.starts }]);
      try {
        ledger.save();
      } catch (error) {
        // A full disk must not keep a target from getting its old files back.
        if (!this.#rollingBack) throw error;
      }
      await plan.deliver();
    }
    const type = plan?.deliver ? "changed" : "skipped";
    if (plan) report({ type, playbook: this.#playbook, message: plan.description });
    this.#remove(target);
    return plan?.deliver !== undefined;
  }

  #resolve(name: string): Promise<string> {
    return this.#engine.handler.resolveName(name, this.#engine);
  }

  #add(notification: Notification): void {
    this.pending = merge(this.pending, [notification]);
  }

  #remove(target: string): void {
    this.pending = this.pending.filter(({ service }) => service !== target);
  }

  get #delivered(): readonly Notification[] {
    return this.#engine.ledger.playbook(this.#playbook)?.told ?? [];
  }

  #noteDelivered(more: readonly Notification[]): void {
    if (more.length > 0) this.setDelivered(merge(this.#delivered, more));
  }
}

/** Leaves each target with one notification, which is the strongest of those that it has. */
function merge(a: readonly Notification[], b: readonly Notification[]): Notification[] {
  return [...Map.groupBy([...a, ...b], ({ service }) => service)].map(([service, all]) => ({
    service,
    verb: all.some(({ verb }) => verb === "restart") ? "restart" : "reload",
    mustRun: all.some(({ mustRun }) => mustRun) || undefined,
  }));
}
