import { realServiceName } from "../resources/service/names.ts";
import { noSuchService } from "../resources/service/resources.ts";
import type { Notification, Notify } from "../state/records.ts";
import type { Engine } from "./engine.ts";

/** A playbook's reloads and restarts. They stay in the ledger from before a change until they succeed. */
export class Reloads {
  readonly #engine: Engine;
  readonly #playbook: string;
  /** Owed by earlier runs. */
  readonly #inherited: readonly Notification[];
  readonly #expected = new Set<string>();
  #rewound = false;

  constructor(engine: Engine, playbook: string) {
    this.#engine = engine;
    this.#playbook = playbook;
    this.#inherited = this.owed;
  }

  get owed(): readonly Notification[] {
    return this.#engine.ledger.playbook(this.#playbook)?.owed ?? [];
  }

  set owed(owed: readonly Notification[]) {
    this.#engine.ledger.updatePlaybook(this.#playbook, { owed });
  }

  async owe(notify: Notify): Promise<void> {
    for (const verb of ["reload", "restart"] as const) {
      for (const name of notify[verb] ?? []) {
        this.#merge({ service: await realServiceName(this.#engine, name), verb });
      }
    }
  }

  /** Makes it an error if these are missing. A service that only a revert tells may be gone with its package. */
  async expect({ reload = [], restart = [] }: Notify): Promise<void> {
    for (const name of [...reload, ...restart]) this.#expected.add(await realServiceName(this.#engine, name));
  }

  /** A service that has just started or stopped has nothing to reload. */
  discharge(service: string): void {
    this.#noteTold(this.owed.filter((it) => it.service === service));
    this.owed = this.owed.filter((it) => it.service !== service);
  }

  /**
   * After a rollback, only what earlier runs left and what read the withdrawn files is owed. Returns all
   * the services that those files concern.
   */
  rewind(): readonly Notification[] {
    const concerned = merged(this.owed, this.#told);
    this.owed = merged(this.#inherited, this.#told);
    this.#expected.clear();
    this.#rewound = true;
    return concerned;
  }

  /** Ends the transaction. `told` stays on record, for when files that are still changed go back. */
  close(told?: readonly Notification[]): void {
    this.#engine.ledger.updatePlaybook(this.#playbook, { told });
  }

  /** Pays all that is owed. One failure does not keep the other services from being told. */
  async settle(): Promise<void> {
    const errors: unknown[] = [];
    for (const { service } of this.owed) await this.#pay(service).catch((error) => errors.push(error));
    if (errors.length > 0) throw errors[0];
  }

  /** Tells a service at once, of all that it is owed. Resolves to whether it was told. */
  async now(owed: Notification): Promise<boolean> {
    const service = await realServiceName(this.#engine, owed.service);
    this.#expected.add(service);
    this.#merge({ ...owed, service });
    return this.#pay(service);
  }

  async #pay(service: string): Promise<boolean> {
    const owed = this.owed.find((it) => it.service === service);
    const told = owed !== undefined && await this.#tell(owed);
    this.owed = this.owed.filter((it) => it.service !== service);
    return told;
  }

  async #tell({ service, verb, mustRun }: Notification): Promise<boolean> {
    const { backends, ledger, report } = this.#engine;
    const playbook = this.#playbook;
    if (!backends.booted) {
      report({ type: "skipped", playbook, message: `${verb} service ${service}` });
      return false;
    }
    const { exists, running } = await backends.svc.find(service);
    if (!exists && this.#expected.has(service)) throw noSuchService(service);
    if (!running && !(exists && mustRun)) return false;
    const attempt = { service, verb, mustRun: true };
    this.#merge(attempt);
    this.#noteTold([attempt]);
    try {
      ledger.save();
    } catch (error) {
      // A full disk must not keep a service from getting its old files back.
      if (!this.#rewound) throw error;
    }
    const action = running ? verb : "start";
    await backends.svc.act(service, action);
    report({ type: "changed", playbook, message: `${action} service ${service}` });
    return true;
  }

  #merge(more: Notification): void {
    this.owed = merged(this.owed, [more]);
  }

  get #told(): readonly Notification[] {
    return this.#engine.ledger.playbook(this.#playbook)?.told ?? [];
  }

  #noteTold(more: readonly Notification[]): void {
    if (more.length > 0) {
      this.#engine.ledger.updatePlaybook(this.#playbook, { told: merged(this.#told, more) });
    }
  }
}

/** Each service once, with the most that it is owed. */
function merged(a: readonly Notification[], b: readonly Notification[]): Notification[] {
  return [...Map.groupBy([...a, ...b], ({ service }) => service)].map(([service, all]) => ({
    service,
    verb: all.some(({ verb }) => verb === "restart") ? "restart" : "reload",
    mustRun: all.some(({ mustRun }) => mustRun) || undefined,
  }));
}
