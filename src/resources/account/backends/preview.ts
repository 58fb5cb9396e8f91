import type { AccountManager, Group, User, UserField } from "./manager.ts";

/** Stands for the uid or gid of an account that a dry run has only pretended to create. */
export const PENDING_ID = -1;

/** Reads from the real host, but keeps changes in memory. */
export function previewAccounts(real: AccountManager): AccountManager {
  const users = new Map<string, User>();
  const groups = new Map<string, Group>();
  const fields = new Map<string, Partial<Record<UserField, string>>>();
  /** The keys have the form "USER GROUP". */
  const memberships = new Map<string, boolean>();
  const self: AccountManager = {
    async user(name) {
      const found = users.get(name) ?? await real.user(name);
      return found && { ...found, ...fields.get(name) };
    },
    async group(name) {
      const found = groups.get(name) ?? await real.group(name);
      const changedUsers = [...memberships.keys()].map((key) => key.replace(/ .*/, ""));
      const isIn = (user: string): boolean =>
        memberships.get(`${user} ${name}`) ?? !!found?.members.includes(user);
      return found && { ...found, members: [...found.members, ...changedUsers].filter(isIn) };
    },
    get: async (name, field) => fields.get(name)?.[field] ?? await real.get(name, field),
    isMember: async (user, group) => memberships.get(`${user} ${group}`) ?? await real.isMember(user, group),
    addGroup: (name, { gid = PENDING_ID }) => Promise.resolve(groups.set(name, { gid, members: [] })),
    async addUser(name, { uid = PENDING_ID, group: primary, comment = "", home, shell = "" }) {
      if (!primary) await self.addGroup(name, {});
      const user = { group: String((await self.group(primary ?? name))?.gid), comment, home, shell };
      users.set(name, { uid, ...user });
      fields.set(name, { ...user, password: "*" });
      memberships.set(`${name} ${primary ?? name}`, true);
    },
    set: (name, field, value) => Promise.resolve(fields.set(name, { ...fields.get(name), [field]: value })),
    setMember: (user, group, member) => Promise.resolve(memberships.set(`${user} ${group}`, member)),
  };
  return self;
}
