import { Failure } from "../../../errors.ts";
import { findRow, lookUpAccount } from "../../../platform/accounts.ts";
import { readText } from "../../../system/fs/files.ts";
import type { System } from "../../../system/system.ts";
import type { Accounts, Driver } from "./manager.ts";

/** The rules that hold for every system's account tools. */
export function accounts(system: System, driver: Driver): Accounts {
  const self: Accounts = {
    async user(name) {
      const found = await lookUpAccount(system, "passwd", name);
      const [, , uid, group = "", comment = "", home = "", shell = ""] = found?.row ?? [];
      return found && { uid: Number(uid), group, comment, home, shell, remote: found.remote };
    },
    async group(name) {
      const found = await lookUpAccount(system, "group", name);
      const [, , gid, members = ""] = found?.row ?? [];
      return found && { gid: Number(gid), members: members.split(","), remote: found.remote };
    },
    get: async (name, field) =>
      field === "password"
        ? (findRow(readText(system, driver.shadowFile), name) ??
          findRow(readText(system, "/etc/passwd"), name))
          ?.[1]
        : (await self.user(name))?.[field],
    async isMember(user, name) {
      const group = await self.group(name);
      return !!group && (group.members.includes(user) || String(group.gid) === await self.get(user, "group"));
    },

    async addGroup(name, group) {
      await driver.addGroup(name, group);
      confirm(await self.group(name), `there is no group ${name}`);
    },
    async addUser(name, user) {
      await driver.addUser(name, user);
      confirm(await self.user(name), `there is no user ${name}`);
    },
    async set(name, field, value) {
      expectLocal(await self.user(name), `the ${field} of ${name}`);
      await driver.set(name, field, value);
      confirm(await self.get(name, field) === value, `the ${field} of ${name} is not as it was to be`);
    },
    async setMember(user, group, member) {
      expectLocal(await self.group(group), `the members of ${group}`);
      await driver.setMember(user, group, member);
      const listed = (await self.group(group))?.members.includes(user);
      confirm(listed === member, `${user} is ${member ? "not" : "still"} in ${group}`);
    },
  };
  return self;
}

function confirm(done: unknown, problem: string): void {
  if (!done) throw new Failure(`the account tool succeeded, but ${problem}`);
}

function expectLocal(account: { remote?: boolean } | undefined, what: string): void {
  if (account?.remote) {
    throw new Failure(`cannot change ${what}, which comes from a directory service`, "Change it there.");
  }
}
