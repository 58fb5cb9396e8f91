import type { GroupOptions, UserOptions } from "../../api.ts";
import type { Check, EveryOption } from "../../engine/schema.ts";
import { absolutePath, accountName, flag, matching, rule } from "../../engine/schema.ts";
import { Failure } from "../../errors.ts";

/** The length of a hash's last field, for crypt's common methods. */
const HASH_LENGTHS: Record<string, number> = { 1: 22, "2a": 53, "2b": 53, "2y": 53, 5: 43, 6: 86, y: 43 };

export const userName = accountName("a user");
export const groupName = accountName("a group");
const nameList = rule<unknown[]>(Array.isArray, "Give a list of names.");

export const GROUP_OPTIONS = { gid: numericId("a gid"), system: flag } satisfies EveryOption<GroupOptions>;

export const USER_OPTIONS = {
  group: groupName,
  comment: passwdField,
  home: passwdPath,
  shell: passwdPath,
  password: passwordHash,
  uid: numericId("a uid"),
  groups: (names) => nameList(names, "groups").map((it) => groupName(it)),
  system: flag,
} satisfies EveryOption<UserOptions>;

function numericId(what: string): Check<number> {
  const isId = (it: unknown): boolean => Number.isInteger(it) && Number(it) >= 0 && Number(it) < 2 ** 32 - 1;
  return rule(isId, "Give a whole number.", what);
}

function passwdField(value: unknown, name?: string): string {
  return matching(/^[^:\p{Cc}]*$/u, "Give one line without a colon.", `a ${name}`)(value);
}

function passwdPath(value: unknown, name?: string): string {
  return passwdField(value, name) === "/" ? "/" : absolutePath(value);
}

/** "*" and "!" stand for no password. An old DES hash is refused, since it could as well be a password. */
function passwordHash(value: unknown): string {
  const hash = String(value);
  const [, method = "", last = ""] = /^!?\$(\w+)\$[\w$./=,+-]*\$([\w./+=]{20,})$/.exec(hash) ?? [];
  const isWhole = method !== "" && last.length === (HASH_LENGTHS[method] ?? last.length);
  if (isWhole || /^[!*]+$/.test(hash)) return hash;
  const remedy = 'Make one with `openssl passwd -6`, or give "*" for none.';
  // The value is not quoted, since it may be the password itself.
  throw new Failure("the password is not a whole hash", remedy);
}
