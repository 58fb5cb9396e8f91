import type { BackendContext } from "../../../engine/backend.ts";
import { execOrThrow } from "../../../system/process/exec.ts";
import { listConfigPaths, readDatabase } from "./dpkg.ts";
import { captures, type Driver, type InstallVerb } from "./driver.ts";
import { program } from "./program.ts";

const OPTIONS = [
  "APT::Cmd::Pattern-Only=true", // Otherwise apt reads an unknown name with a dot as a regular expression.
  "APT::Get::AutomaticRemove=false",
  "DPkg::Use-Pty=0",
  "DPkg::Options::=--force-confdef", // Together with confold, this keeps an edited configuration file.
  "DPkg::Options::=--force-confold",
].flatMap((option) => ["-o", option]);
const IGNORE_RECOMMENDS = "-oAPT::AutoRemove::RecommendsImportant=false";
const IGNORE_SUGGESTS = "-oAPT::AutoRemove::SuggestsImportant=false";

export function apt(context: BackendContext): Driver {
  const { system } = context;
  const aptGet = program(context, "apt-get", {
    options: ["-qy", ...OPTIONS],
    lockError: /Could not get lock|lock was locked by another process/,
    env: { DEBIAN_FRONTEND: "noninteractive", APT_LISTCHANGES_FRONTEND: "none", UCF_FORCE_CONFFOLD: "1" },
  });
  const wouldRemove = async (args: string[]): Promise<string[]> =>
    captures(await aptGet.query([...args, "-s"]), /^(?:Remv|Purg) (\S+)/gm);

  return {
    noun: "a Debian",
    // A final dash would mean "remove".
    namePattern: /^[a-z0-9][a-z0-9+.-]*[a-z0-9+](:[a-z0-9]+)?$/,
    read: () => readDatabase(system),
    refresh: () => aptGet.run(["update"]),
    simulate: (verb, names) => wouldRemove(commandArgs(verb, names)),
    perform: (verb, names) => aptGet.run([...commandArgs(verb, names), "--no-remove"]),
    remove: (names) => aptGet.run(["remove", "--no-purge", ...names]),
    mark: (names, automatic) =>
      execOrThrow(system, "run", ["apt-mark", automatic ? "auto" : "manual", ...names]),
    dependants: (names) => wouldRemove(["remove", ...names]),
    // Unlike the marks alone, autoremove protects the running kernel.
    autoremovable: (names) => wouldRemove(["autoremove", IGNORE_RECOMMENDS, IGNORE_SUGGESTS, ...names]),
    async purge(names, archive) {
      const paths = await listConfigPaths(system, names);
      if (paths.length > 0) {
        await execOrThrow(system, "run", ["tar", "-cf", archive, ...paths.map((path) => `.${path}`)]);
        await execOrThrow(system, "run", ["sync", archive]);
      }
      await aptGet.run(["purge", ...names]);
    },
  };
}

function commandArgs(verb: InstallVerb, names: string[]): string[] {
  if (verb === "install") return ["install", ...names];
  return names.length > 0 ? ["install", "--only-upgrade", ...names] : ["upgrade", "--with-new-pkgs"];
}
