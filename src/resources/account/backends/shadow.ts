import { execOrThrow } from "../../../system/process/exec.ts";
import type { System } from "../../../system/system.ts";
import { type Driver, flags } from "./manager.ts";

/** usermod and FreeBSD's pw take the same flags for these. */
export const FIELD_FLAGS = { group: "-g", comment: "-c", home: "-d", shell: "-s" };

export function shadow(system: System): Driver {
  const run = (...argv: string[]): Promise<string> => execOrThrow(system, "run", argv);
  return {
    shadowFile: "/etc/shadow",
    addGroup: (name, { gid, system }) => run("groupadd", ...flags({ "-g": gid, "-r": system }), name),
    addUser(name, { uid, group, comment, home, createHome, shell, system }) {
      const args = flags({ "-u": uid, "-g": group, "-U": !group, "-c": comment, "-d": home, "-s": shell });
      return run("useradd", ...args, ...flags({ "-r": system }), createHome ? "-m" : "-M", "-p", "*", name);
    },
    set: (name, field, value) =>
      field === "password" ? chpasswd(system, name, value) : run("usermod", FIELD_FLAGS[field], value, name),
    setMember: (user, group, member) => run("gpasswd", member ? "-a" : "-d", user, group),
  };
}

export function chpasswd(system: System, name: string, hash: string): Promise<string> {
  return execOrThrow(system, "run", ["chpasswd", "-e"], { input: `${name}:${hash}\n` });
}
