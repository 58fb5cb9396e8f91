import type { BackendContext } from "../../../engine/backend.ts";
import { execOrThrow } from "../../../system/process/exec.ts";
import { listConfigPaths, readDatabase } from "./dpkg.ts";
import { captures, type Driver, type Fetching } from "./driver.ts";
import { program } from "./program.ts";

const OPTIONS = [
  "APT::Cmd::Pattern-Only=true", // Or an unknown name with a dot is a regular expression.
  "APT::Get::AutomaticRemove=false",
  "DPkg::Use-Pty=0",
  "DPkg::Options::=--force-confdef", // With confold: an edited configuration file stays.
  "DPkg::Options::=--force-confold",
].flatMap((option) => ["-o", option]);

export function apt(context: BackendContext): Driver {
  const { system } = context;
  const aptGet = program(context, "apt-get", {
    options: ["-qy", ...OPTIONS],
    busy: /Could not get lock|lock was locked by another process/,
    env: { DEBIAN_FRONTEND: "noninteractive", APT_LISTCHANGES_FRONTEND: "none", UCF_FORCE_CONFFOLD: "1" },
  });
  const wouldRemove = async (args: string[]): Promise<string[]> =>
    captures(await aptGet.query([...args, "-s"]), /^(?:Remv|Purg) (\S+)/gm);

  return {
    system: "a Debian",
    // A final dash would mean "remove".
    names: /^[a-z0-9][a-z0-9+.-]*[a-z0-9+](:[a-z0-9]+)?$/,
    read: () => readDatabase(system),
    refresh: () => aptGet.run(["update"]),
    rehearse: (verb, names) => wouldRemove(argsOf(verb, names)),
    perform: (verb, names) => aptGet.run([...argsOf(verb, names), "--no-remove"]),
    remove: (names) => aptGet.run(["remove", "--no-purge", ...names]),
    mark: (names, automatic) =>
      execOrThrow(system, "run", ["apt-mark", automatic ? "auto" : "manual", ...names]),
    dependants: (names) => wouldRemove(["remove", ...names]),
    // This spares the running kernel.
    unneeded: (names) =>
      wouldRemove([
        "autoremove",
        "-oAPT::AutoRemove::RecommendsImportant=false",
        "-oAPT::AutoRemove::SuggestsImportant=false",
        ...names,
      ]),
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

function argsOf(verb: Fetching, names: string[]): string[] {
  if (verb === "install") return ["install", ...names];
  return names.length > 0 ? ["install", "--only-upgrade", ...names] : ["upgrade", "--with-new-pkgs"];
}
