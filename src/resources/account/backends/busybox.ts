import { execOrThrow } from "../../../system/process/exec.ts";
import type { System } from "../../../system/system.ts";
import { type Driver, flags } from "./manager.ts";
import { chpasswd } from "./shadow.ts";

const PASSWD_COLUMNS = { group: "4", comment: "5", home: "6", shell: "7" };

/** BusyBox has no usermod. Like its other tools, this creates /etc/passwd+ as a lock, then renames it. */
const USERMOD = `set -eC; : >/etc/passwd+; trap 'rm /etc/passwd+' EXIT
awk -F: -v OFS=: '$1 == ENVIRON["NAME"] { $(ENVIRON["COLUMN"]) = ENVIRON["VALUE"] } 1' /etc/passwd >>/etc/passwd+
chmod 644 /etc/passwd+; sync; trap - EXIT; mv /etc/passwd+ /etc/passwd`;

export function busybox(system: System): Driver {
  const run = (...argv: string[]): Promise<string> => execOrThrow(system, "run", argv);
  const addGroup: Driver["addGroup"] = (name, { gid, system }) =>
    run("addgroup", ...flags({ "-g": gid, "-S": system }), name);
  return {
    shadowFile: "/etc/shadow",
    addGroup,
    // By default, adduser gives a user the caller's shell, and puts a system user in nogroup.
    async addUser(name, { uid, group, comment = "", home, createHome, shell = "/bin/sh", system: isSystem }) {
      if (isSystem && !group) await addGroup(name, { system: true });
      const primary = group ?? (isSystem ? name : undefined);
      const args = flags({ "-u": uid, "-G": primary, "-g": comment, "-h": home, "-H": !createHome });
      await run("adduser", ...args, "-s", shell, isSystem ? "-S" : "-D", name);
      await chpasswd(system, name, "*");
    },
    set(name, field, value) {
      if (field === "password") return chpasswd(system, name, value);
      const env = { NAME: name, COLUMN: PASSWD_COLUMNS[field], VALUE: value };
      return execOrThrow(system, "run", ["sh", "-c", USERMOD], { env });
    },
    setMember: (user, group, member) => run(member ? "addgroup" : "delgroup", user, group),
  };
}
