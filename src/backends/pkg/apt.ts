import { Failure } from "../../errors.ts";
import { must, orThrow, outputTail } from "../../system/process.ts";
import type { Exit, System } from "../../system/system.ts";
import { configurationOf, databaseReader } from "./dpkg.ts";
import { isPresent, type Package, type PackageManager } from "./manager.ts";

/** Not an option, a pattern or a path, and without the final dash that means "remove". */
const NAME = /^[a-z0-9][a-z0-9+.-]*[a-z0-9+](:[a-z0-9]+)?$/;

const OPTIONS = [
  "APT::Cmd::Pattern-Only=true", // Or an unknown name with a dot is a regular expression.
  "APT::Get::AutomaticRemove=false",
  "DPkg::Lock::Timeout=300",
  "DPkg::Use-Pty=0",
  "DPkg::Options::=--force-confdef", // With confold: an edited configuration file stays.
  "DPkg::Options::=--force-confold",
].flatMap((option) => ["-o", option]);

const UNATTENDED = {
  timeout: 3600,
  env: { DEBIAN_FRONTEND: "noninteractive", APT_LISTCHANGES_FRONTEND: "none", UCF_FORCE_CONFFOLD: "1" },
};

export function apt(system: System): PackageManager {
  const database = databaseReader(system);
  let refreshed = false;

  function find(name: string): Package {
    if (!NAME.test(name)) throw new Failure(`"${name}" is not a Debian package name`);
    const { native, packages } = database();
    const found = packages.get(name.replace(new RegExp(`:(${native}|all)$`), ""));
    if (found && isPresent(found)) {
      return { status: found.status, version: found.version, automatic: found.automatic };
    }
    const provider = [...packages].find(([, it]) => it.status === "installed" && it.provides.includes(name));
    if (provider) return { status: "installed", version: provider[1].version, provider: provider[0] };
    return { status: found?.status ?? "absent" };
  }

  const aptGet = (args: string[]): Promise<Exit> =>
    system.run(["apt-get", "-qy", ...OPTIONS, ...args], UNATTENDED);
  const simulate = (args: string[]): Promise<Exit> => system.query(["apt-get", "-qs", ...OPTIONS, ...args]);

  async function mustAptGet(args: string[]): Promise<void> {
    orThrow(["apt-get", ...args], await aptGet(args));
  }

  /** Runs a command that needs the index, and resolves to the packages that it added or upgraded. */
  async function fetchAndRun(args: string[]): Promise<string[]> {
    const before = database().packages;
    // Once a run, and again if a source was added since. One dead source need not stop the install.
    const refresh = refreshed && (await simulate(args)).ok ? undefined : await aptGet(["update"]);
    refreshed = true;
    const exit = await aptGet(args);
    if (!exit.ok && refresh?.stderr) {
      exit.stderr += `From apt-get update:\n${outputTail({ ...refresh, stdout: "" })}`;
    }
    orThrow(["apt-get", ...args], exit);
    return [...database().packages].filter(([name, { status, version }]) =>
      status === "installed" && (before.get(name)?.status !== status || before.get(name)?.version !== version)
    ).map(([name]) => name);
  }

  async function wouldGo(names: string[], ...options: string[]): Promise<string[]> {
    const { stdout } = orThrow(
      ["apt-get", "remove", ...names],
      await simulate([...options, "remove", ...names]),
    );
    const named = names.map((name) => name.replace(`:${database().native}`, ""));
    return (stdout.match(/(?<=^(Remv|Purg) )\S+/gm) ?? []).filter((name) => !named.includes(name));
  }

  return {
    find: (name) => Promise.resolve(find(name)),
    async install(names) {
      const before = database().packages;
      const changed = await fetchAndRun(["install", "--no-remove", ...names]);
      return changed.filter((name) => !isPresent(before.get(name)));
    },
    async markAutomatic(names, automatic) {
      await must(system, "run", ["apt-mark", automatic ? "auto" : "manual", ...names]);
    },
    dependants: (names) => wouldGo(names),
    orphans: (names) =>
      wouldGo(
        names,
        "--auto-remove",
        "-oAPT::AutoRemove::RecommendsImportant=false",
        "-oAPT::AutoRemove::SuggestsImportant=false",
      ),
    remove: (names) => mustAptGet(["remove", "--no-purge", ...names]),
    async purge(names, archive) {
      const paths = await configurationOf(system, names);
      if (paths.length > 0) {
        await must(system, "run", ["tar", "-cf", archive, ...paths.map((path) => `.${path}`)]);
        await must(system, "run", ["sync", archive]);
      }
      await mustAptGet(["purge", ...names]);
    },
    upgrade: (names) =>
      fetchAndRun(
        names.length > 0
          ? ["install", "--only-upgrade", "--no-remove", ...names]
          : ["upgrade", "--with-new-pkgs"],
      ),
  };
}
