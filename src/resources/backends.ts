import type { Platform } from "../api.ts";
import type { BackendContext, RunSoFar } from "../engine/backend.ts";
import { didYouMean, Failure } from "../errors.ts";
import { installedInit, isBooted } from "../platform/init.ts";
import { FAMILIES } from "../platform/release.ts";
import { execOrThrow } from "../system/process/exec.ts";
import { busybox } from "./account/backends/busybox.ts";
import { accounts } from "./account/backends/core.ts";
import type { Accounts } from "./account/backends/manager.ts";
import { previewAccounts } from "./account/backends/preview.ts";
import { pw } from "./account/backends/pw.ts";
import { shadow } from "./account/backends/shadow.ts";
import { apk } from "./package/backends/apk.ts";
import { apt } from "./package/backends/apt.ts";
import { packageManager } from "./package/backends/core.ts";
import { dnf, yum } from "./package/backends/dnf.ts";
import { freebsdPkg } from "./package/backends/freebsd.ts";
import type { PackageManager } from "./package/backends/manager.ts";
import { pacman } from "./package/backends/pacman.ts";
import { portage } from "./package/backends/portage.ts";
import { previewPackages } from "./package/backends/preview.ts";
import { zypper } from "./package/backends/zypper.ts";
import { serviceManager } from "./service/backends/core.ts";
import type { ServiceManager } from "./service/backends/manager.ts";
import { openrc } from "./service/backends/openrc.ts";
import { previewServices } from "./service/backends/preview.ts";
import { rcD } from "./service/backends/rc_d.ts";
import { runit } from "./service/backends/runit.ts";
import { isUnitFile, systemd } from "./service/backends/systemd.ts";
import { sysv } from "./service/backends/sysv.ts";

const PACKAGE_MANAGERS = { apt, dnf, yum, portage, pkg: freebsdPkg, apk, pacman, zypper };
const INITS = { systemd, openrc, "rc.d": rcD, sysv, runit };
const ACCOUNT_TOOLS = { shadow, pw, busybox };

/** Chosen on first use, so that a system without a back end still manages files. */
export class Backends {
  readonly #site: BackendContext;
  readonly #platform: Platform;
  readonly #run: RunSoFar;
  #booted?: boolean;
  #pkg?: PackageManager;
  #svc?: ServiceManager;
  #accounts?: Accounts;

  constructor(
    site: BackendContext,
    platform: Platform,
    run: RunSoFar = { hasChanged: () => false, services: () => [] },
  ) {
    this.#site = site;
    this.#platform = platform;
    this.#run = run;
  }

  get pkg(): PackageManager {
    if (this.#pkg) return this.#pkg;
    const { system } = this.#site;
    const create = choose(PACKAGE_MANAGERS, this.#platform.pkg, { what: "package manager", key: "tend.pkg" });
    const real = packageManager(system, create(this.#site));
    return this.#pkg = system.preview ? previewPackages(real) : real;
  }

  /** The init that runs. In an image of a known system, the one that will. */
  get init(): string {
    const { init, family } = this.#platform;
    if (init !== "none" || family === "unknown") return init;
    return installedInit(this.#site.system) ?? FAMILIES[family].init;
  }

  /** Whether services can run here, which they cannot in a chroot or an image. */
  get booted(): boolean {
    return this.#booted ??= isBooted(this.#site.system, this.#platform.init);
  }

  get svc(): ServiceManager {
    if (this.#svc) return this.#svc;
    const { booted } = this;
    const { system } = this.#site;
    const create = choose(INITS, this.init, { what: "init", key: "tend.init" });
    const real = serviceManager(system, create(system, booted), { booted, run: this.#run });
    return this.#svc = system.preview ? previewServices(real, this.#run.hasChanged) : real;
  }

  get accounts(): Accounts {
    if (this.#accounts) return this.#accounts;
    const { system, config } = this.#site;
    const installed = Object.entries({ pw: "pw", shadow: "useradd", busybox: "adduser" })
      .find(([, program]) => ["/usr/sbin", "/sbin", "/bin"].some((dir) => system.stat(`${dir}/${program}`)));
    const name = config("tend.accounts", "") || (installed?.[0] ?? "none");
    const real = accounts(
      system,
      choose(ACCOUNT_TOOLS, name, { what: "account tool", key: "tend.accounts" })(system),
    );
    return this.#accounts = system.preview ? previewAccounts(real) : real;
  }

  /** Lets the init see its own files among those that changed. */
  async filesChanged(paths: string[]): Promise<void> {
    if (!paths.some(isUnitFile) || this.#platform.init !== "systemd" || !this.booted) return;
    await execOrThrow(this.#site.system, "run", ["systemctl", "daemon-reload"]);
  }
}

function choose<T>(table: Record<string, T>, name: string, { what, key }: { what: string; key: string }): T {
  const names = Object.keys(table);
  if (names.includes(name)) return table[name]!;
  throw new Failure(
    name === "none"
      ? `this host has no ${what} that tend knows`
      : `tend has no back end for the ${what} "${name}"`,
    `${didYouMean(name, names)}To choose one by hand, set the key ${key} to one of: ${names.join(", ")}.`,
  );
}
