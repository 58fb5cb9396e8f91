import type { Platform } from "../api.ts";
import { Failure } from "../errors.ts";
import type { System } from "../system/system.ts";
import { apt } from "./pkg/apt.ts";
import type { PackageManager } from "./pkg/manager.ts";
import { previewPackages } from "./pkg/preview.ts";
import type { ServiceManager } from "./svc/manager.ts";
import { previewServices } from "./svc/preview.ts";
import { systemd } from "./svc/systemd.ts";

type Table<T> = Record<string, (system: System) => T>;

const PACKAGE_MANAGERS: Table<PackageManager> = { apt };
const SERVICE_MANAGERS: Table<ServiceManager> = { systemd };

/** Chosen on first use, so that a system without a back end still manages files. */
export class Backends {
  #pkg?: PackageManager;
  #svc?: ServiceManager;

  /** `pretended` tells whether a preview has pretended any change so far. */
  constructor(
    private readonly system: System,
    private readonly platform: Platform,
    private readonly pretended: () => boolean,
  ) {}

  get pkg(): PackageManager {
    if (this.#pkg) return this.#pkg;
    const real = this.#choose("package manager", PACKAGE_MANAGERS, this.platform.pkg);
    return this.#pkg = this.system.preview ? previewPackages(real) : real;
  }

  get svc(): ServiceManager {
    if (this.#svc) return this.#svc;
    const real = this.#choose("running init", SERVICE_MANAGERS, this.platform.init);
    return this.#svc = this.system.preview ? previewServices(real, this.pretended) : real;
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
