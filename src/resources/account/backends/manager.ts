/** These can be changed on an existing user. `group` is the gid of the primary group. */
export const USER_FIELDS = ["group", "comment", "home", "shell", "password"] as const;
export type UserField = typeof USER_FIELDS[number];

/** By convention, this is the home of a system account that needs none. */
export const NO_HOME = "/nonexistent";

export interface User extends Record<Exclude<UserField, "password">, string> {
  uid: number;
  /** Whether it comes from a directory service, which the local tools cannot change. */
  remote?: boolean;
}

export interface Group {
  gid: number;
  members: string[];
  remote?: boolean;
}

interface NewGroup {
  gid?: number;
  system?: boolean;
}

interface NewUser {
  uid?: number;
  /** The name of an existing group. Without one, the user gets a new group with the user's name. */
  group?: string;
  comment?: string;
  home: string;
  createHome: boolean;
  shell?: string;
  system?: boolean;
}

/** Runs one system's account tools. A new user has no password but is not locked, or sshd would refuse its keys. */
export interface Driver {
  /** This file holds the password hashes. */
  shadowFile: string;
  addGroup(name: string, group: NewGroup): Promise<unknown>;
  addUser(name: string, user: NewUser): Promise<unknown>;
  set(name: string, field: UserField, value: string): Promise<unknown>;
  setMember(user: string, group: string, member: boolean): Promise<unknown>;
}

/** Manages the host's users and groups. A change throws unless a new look-up confirms it. */
export interface AccountManager extends Omit<Driver, "shadowFile"> {
  user(name: string): Promise<User | undefined>;
  group(name: string): Promise<Group | undefined>;
  get(name: string, field: UserField): Promise<string | undefined>;
  /** A user also counts as a member of the primary group. */
  isMember(user: string, group: string): Promise<boolean>;
}

/** Builds a command's arguments: `true` gives the bare flag, and `false` or `undefined` leaves it out. */
export function flags(values: Record<string, string | number | boolean | undefined>): string[] {
  return Object.entries(values).flatMap(([flag, value]) =>
    value === true ? [flag] : value === false || value === undefined ? [] : [flag, String(value)]
  );
}
