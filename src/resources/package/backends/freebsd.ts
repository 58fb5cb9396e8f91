import type { BackendContext } from "../../../engine/backend.ts";
import { captures, type Driver } from "./driver.ts";
import { program } from "./program.ts";

/** Until this exists, `pkg` is a stub that offers to download it, on a query too. */
const REAL_PKG = "/usr/local/sbin/pkg";

export function freebsdPkg(context: BackendContext): Driver {
  const { run, query } = program(context, "pkg", {
    // If pkg.conf turns this on, pkg removes unneeded packages after any change, and even after a fetch.
    env: { AUTOREMOVE: "no" },
    lockError: /locked by another process/,
  });
  const isBootstrapped = (): boolean => context.system.stat(REAL_PKG) !== undefined;
  /** In some versions of pkg, a dry run exits with 1 if it has something to do. */
  async function wouldRemove(args: string[]): Promise<string[]> {
    const plan = await query(args, ({ stdout }) => stdout.includes("Number of packages to be"));
    return captures(captures(plan, /to be REMOVED:\n((?:\t.*\n)+)/g).join(""), /^\t([^\s:]+)/gm);
  }
  return {
    noun: "a FreeBSD",
    // This also accepts an origin such as www/nginx.
    namePattern: /^(?!.*\.(pkg|t[xgb]z|tzst|tar)$)\w[\w+.-]*(\/\w[\w+.-]*)?$/,
    async read() {
      const text = isBootstrapped() ? await query(["query", "-a", "%n\\t%v\\t%o\\t%a"]) : "";
      return text.split("\n").filter((line) => line.includes("\t")).map((line) => {
        const [name = "", version = "", origin = "", automatic] = line.split("\t");
        return { name, status: "installed", version, automatic: automatic === "1", aliases: [origin] };
      });
    },
    async refresh() {
      if (!isBootstrapped()) await run(["bootstrap", "-y"]);
      await run(["update"]);
    },
    async simulate(verb, names) {
      // pkg removes a package that has a file in common with a new one, but sees that only with the new one cached.
      await run(["-o", "AUTOCLEAN=no", verb, "-CUFy", ...names]);
      return await wouldRemove([verb, "-CUn", ...names]);
    },
    perform: (verb, names) => run([verb, "-CUy", ...names]),
    remove: (names) => run(["delete", "-Cy", ...names]),
    async mark(names, automatic) {
      for (const name of names) await run(["set", "-Cy", "-A", automatic ? "1" : "0", name]);
    },
    dependants: (names) => wouldRemove(["delete", "-Cn", ...names]),
  };
}
