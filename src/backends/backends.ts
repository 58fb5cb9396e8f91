import type { Platform } from "../api.ts";
import { Failure } from "../errors.ts";
import type { System } from "../system/system.ts";
import { apt } from "./pkg/apt.ts";
import type { PackageManager } from "./pkg/manager.ts";
import type { ServiceManager } from "./svc/manager.ts";
import { systemd } from "./svc/systemd.ts";

type Table<T> = Record<string, (system: System) => T>;

const PACKAGE_MANAGERS: Table<PackageManager> = { apt };
const SERVICE_MANAGERS: Table<ServiceManager> = { systemd };

/** Chosen on first use, so that a system without a back end still manages files. */
export class Backends {
  #pkg?: PackageManager;
  #svc?: ServiceManager;

  constructor(private readonly system: System, private readonly platform: Platform) {}

  get pkg(): PackageManager {
    return this.#pkg ??= this.#choose("package manager", PACKAGE_MANAGERS, this.platform.pkg);
  }

  get svc(): ServiceManager {
    return this.#svc ??= this.#choose("running init", SERVICE_MANAGERS, this.platform.init);
  }

  async filesChanged(paths: string[]): Promise<void> {
    if (this.system.live && this.platform.init in SERVICE_MANAGERS) await this.svc.filesChanged(paths);
  }

  #choose<T>(what: string, table: Table<T>, name: string): T {
    const create = table[name];
    if (create) return create(this.system);
    throw new Failure(
      name === "none"
        ? `this host has no ${what} that tend knows`
        : `this host's ${what}, ${name}, is not supported`,
      `tend supports ${Object.keys(table).join(", ")}. Playbooks that only manage files work on any system.`,
    );
  }
}
