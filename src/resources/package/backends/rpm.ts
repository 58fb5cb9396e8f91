import type { BackendContext } from "../../../engine/backend.ts";
import { captures, type Driver } from "./driver.ts";
import { program } from "./program.ts";

const FORMAT = "%{NAME}\\t%{EPOCHNUM}\\t%{VERSION}\\t%{RELEASE}\\t%{ARCH}\\t[%{PROVIDENAME}\\t]\\n";

/** dnf, yum and zypper share these queries, since rpm answers faster than they do and needs no index. */
export function rpm(context: BackendContext): Pick<Driver, "noun" | "namePattern" | "read" | "dependants"> {
  const { query } = program(context, "rpm", {});
  return {
    noun: "an RPM",
    // Parentheses are for virtual names such as perl(Time::HiRes).
    namePattern: /^(?!.*\.rpm$)\w[\w+.-]*(\([\w+.:-]+\))*$/,
    async read() {
      const rows = (await query(["-qa", "--qf", FORMAT])).split("\n").filter((line) => line.includes("\t"));
      return rows.map((row) => {
        const [name = "", epoch, version, release, arch, ...provides] = row.split("\t");
        return {
          name,
          status: "installed",
          version: `${epoch === "0" ? "" : `${epoch}:`}${version}-${release}`,
          aliases: [`${name}.${arch}`, `${name}-${version}`, `${name}-${version}-${release}`],
          provides,
        };
      });
    },
    async dependants(names) {
      const args = ["--erase", "--test", "--allmatches", ...names];
      const text = await query(args, ({ stderr }) => stderr.includes("Failed dependencies"));
      return captures(text, / is needed by \(installed\) (\S+)-[^-\s]+-[^-\s]+$/gm);
    },
  };
}
