/** What can be changed of an account that exists. `group` is the number of its primary group. */
export const FIELDS = ["group", "comment", "home", "shell", "password"] as const;
export type Field = typeof FIELDS[number];

/** The home of a system account that has none. */
export const NO_HOME = "/nonexistent";

export interface User extends Record<Exclude<Field, "password">, string> {
  uid: number;
  /** Whether it comes from a directory service, which the local tools cannot change. */
  remote?: boolean;
}

export interface Group {
  gid: number;
  members: string[];
  remote?: boolean;
}

export interface NewGroup {
  gid?: number;
  system?: boolean;
}

export interface NewUser {
  uid?: number;
  /** The name of an existing group. Without one, it gets a new group of its own name. */
  group?: string;
  comment?: string;
  home: string;
  createHome: boolean;
  shell?: string;
  system?: boolean;
}

/** One system's commands. A new user has no password, and is not locked, since sshd would then refuse its keys. */
export interface Driver {
  /** Where the passwords' hashes are. */
  shadowFile: string;
  addGroup(name: string, group: NewGroup): Promise<unknown>;
  addUser(name: string, user: NewUser): Promise<unknown>;
  set(name: string, field: Field, value: string): Promise<unknown>;
  setMember(user: string, group: string, member: boolean): Promise<unknown>;
}

/** The host's users and groups. Each change fails unless it then shows. */
export interface Accounts extends Omit<Driver, "shadowFile"> {
  user(name: string): Promise<User | undefined>;
  group(name: string): Promise<Group | undefined>;
  get(name: string, field: Field): Promise<string | undefined>;
  /** Its primary group counts. */
  isMember(user: string, group: string): Promise<boolean>;
}

/** A command's flags, without those that have no value. */
export function flags(values: Record<string, string | number | boolean | undefined>): string[] {
  return Object.entries(values).flatMap(([flag, value]) =>
    value === true ? [flag] : value === false || value === undefined ? [] : [flag, String(value)]
  );
}
