import { execOrThrow } from "../../../system/process/exec.ts";
import type { System } from "../../../system/system.ts";
import { type Driver, flags } from "./manager.ts";
import { FIELD_FLAGS } from "./shadow.ts";

/** FreeBSD's pw has no range of ids for system accounts, since the ports tree assigns those. */
export function pw(system: System): Driver {
  const run = (verb: string, name: string, args: string[], input?: string): Promise<string> =>
    execOrThrow(system, "run", ["pw", verb, "-n", name, ...args], { input });
  return {
    shadowFile: "/etc/master.passwd",
    addGroup: (name, { gid }) => run("groupadd", name, flags({ "-g": gid })),
    addUser(name, { uid, group, comment, home, createHome, shell }) {
      const args = flags({ "-u": uid, "-g": group, "-c": comment, "-d": home, "-s": shell });
      return run("useradd", name, [...args, ...flags({ "-m": createHome, "-w": "no" })]);
    },
    set(name, field, value) {
      if (field !== "password") return run("usermod", name, [FIELD_FLAGS[field], value]);
      return value ? run("usermod", name, ["-H", "0"], `${value}\n`) : run("usermod", name, ["-w", "none"]);
    },
    setMember: (user, group, member) => run("groupmod", group, [member ? "-m" : "-d", user]),
  };
}
