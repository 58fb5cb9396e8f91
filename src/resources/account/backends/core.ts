import { Failure } from "../../../errors.ts";
import { findRow, lookUpAccount } from "../../../platform/accounts.ts";
import { readText } from "../../../system/fs/files.ts";
import type { System } from "../../../system/system.ts";
import type { AccountManager, Driver } from "./manager.ts";

/** Adds to a driver what all account tools share: looking accounts up, and verifying each change. */
export function createAccountManager(system: System, driver: Driver): AccountManager {
  const self: AccountManager = {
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
    async get(name, field) {
      if (field !== "password") return (await self.user(name))?.[field];
      const rowIn = (file: string): string[] | undefined => findRow(readText(system, file), name);
      return (rowIn(driver.shadowFile) ?? rowIn("/etc/passwd"))?.[1];
    },
    async isMember(user, name) {
      const group = await self.group(name);
      return !!group && (group.members.includes(user) || String(group.gid) === await self.get(user, "group"));
    },

    async addGroup(name, group) {
      await driver.addGroup(name, group);
      verify(await self.group(name), `there is no group ${name}`);
    },
    async addUser(name, user) {
      await driver.addUser(name, user);
      verify(await self.user(name), `there is no user ${name}`);
    },
    async set(name, field, value) {
      requireLocal(await self.user(name), `the ${field} of ${name}`);
      await driver.set(name, field, value);
      verify(await self.get(name, field) === value, `the ${field} of ${name} is not as it was to be`);
    },
    async setMember(user, group, member) {
      requireLocal(await self.group(group), `the members of ${group}`);
      await driver.setMember(user, group, member);
      const listed = (await self.group(group))?.members.includes(user);
      verify(listed === member, `${user} is ${member ? "not" : "still"} in ${group}`);
    },
  };
  return self;
}

function verify(done: unknown, problem: string): void {
  if (!done) throw new Failure(`the account tool succeeded, but ${problem}`);
}

function requireLocal(account: { remote?: boolean } | undefined, what: string): void {
  if (!account?.remote) return;
  throw new Failure(`cannot change ${what}, which comes from a directory service`, "Change it there.");
}
