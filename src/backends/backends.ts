import type { Platform } from "../api.ts";
import { didYouMean, Failure } from "../errors.ts";
import { installedInit, isBooted } from "../platform/init.ts";
import { FAMILIES } from "../platform/release.ts";
import { must } from "../system/process.ts";
import { busybox } from "./accounts/busybox.ts";
import { accounts } from "./accounts/core.ts";
import type { Accounts } from "./accounts/manager.ts";
import { previewAccounts } from "./accounts/preview.ts";
import { pw } from "./accounts/pw.ts";
import { shadow } from "./accounts/shadow.ts";
import { apk } from "./pkg/apk.ts";
import { apt } from "./pkg/apt.ts";
import { packageManager } from "./pkg/core.ts";
import { dnf, yum } from "./pkg/dnf.ts";
import { freebsdPkg } from "./pkg/freebsd.ts";
import type { PackageManager } from "./pkg/manager.ts";
import { pacman } from "./pkg/pacman.ts";
import { portage } from "./pkg/portage.ts";
import { previewPackages } from "./pkg/preview.ts";
import { zypper } from "./pkg/zypper.ts";
import type { RunSoFar, Site } from "./site.ts";
import { serviceManager } from "./svc/core.ts";
import type { ServiceManager } from "./svc/manager.ts";
import { openrc } from "./svc/openrc.ts";
import { previewServices } from "./svc/preview.ts";
import { rcD } from "./svc/rc_d.ts";
import { runit } from "./svc/runit.ts";
import { isUnitFile, systemd } from "./svc/systemd.ts";
import { sysv } from "./svc/sysv.ts";

const PACKAGE_MANAGERS = { apt, dnf, yum, portage, pkg: freebsdPkg, apk, pacman, zypper };
const INITS = { systemd, openrc, "rc.d": rcD, sysv, runit };
const ACCOUNT_TOOLS = { shadow, pw, busybox };

/** Chosen on first use, so that a system without a back end still manages files. */
export class Backends {
  readonly #site: Site;
  readonly #platform: Platform;
  readonly #run: RunSoFar;
  #booted?: boolean;
  #pkg?: PackageManager;
  #svc?: ServiceManager;
  #accounts?: Accounts;

  constructor(
    site: Site,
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
    await must(this.#site.system, "run", ["systemctl", "daemon-reload"]);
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
