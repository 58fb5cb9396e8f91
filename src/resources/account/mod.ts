import type { GroupOptions, Groups, Result, UserOptions, Users } from "../../api.ts";
import type { Origin } from "../../engine/claims.ts";
import { checkAccount, checkOptions, checkPath, wrong } from "../../engine/schema.ts";
import { mustBePending, type Scope, skipped } from "../../engine/scope.ts";
import { Failure } from "../../errors.ts";
import { isDir, isExecutable } from "../../system/fs/files.ts";
import { FIELDS, NO_HOME } from "./backends/manager.ts";
import { PENDING_ID } from "./backends/preview.ts";
import { fieldResource, membershipResource } from "./resources.ts";
import { authorize } from "./ssh_keys.ts";

const NO_LOGIN = ["/usr/sbin/nologin", "/sbin/nologin"];
/** The length of the last field, for crypt's common methods. */
const HASH_LENGTHS: Record<string, number> = { 1: 22, "2a": 53, "2b": 53, "2y": 53, 5: 43, 6: 86, y: 43 };

export function groupsOf(scope: Scope): Groups {
  return { ensure: (name, options) => scope.queue.add(() => ensureGroup(scope, name, options)) };
}

export function usersOf(scope: Scope): Users {
  return {
    ensure: (name, options) =>
      scope.queue.add((origin) => ensureUser(scope, name, checkUser(options), origin)),
    authorizeKey: (name, keys) => scope.queue.add((origin) => authorize(scope, name, keys, origin)),
  };
}

async function ensureGroup(scope: Scope, name: string, options?: GroupOptions): Promise<Result> {
  const { gid, system } = checkOptions(options, ["gid", "system"]);
  checkAccount("a group", name);
  checkId("gid", gid);
  scope.transaction();
  if (skipped(scope, `ensure group ${name}`)) return { changed: false };
  const { accounts } = scope.engine.backends;
  const found = await accounts.group(name);
  expectId(`the gid of ${name}`, found?.gid, gid);
  if (found) return { changed: false };
  await accounts.addGroup(name, { gid, system: !!system });
  scope.report("changed", `create group ${name}`, { lasting: true });
  return { changed: true };
}

async function ensureUser(scope: Scope, name: string, options: UserOptions, origin: Origin): Promise<Result> {
  checkAccount("a user", name);
  const transaction = scope.transaction();
  if (skipped(scope, `ensure user ${name}`)) return { changed: false };
  const { system, backends: { accounts } } = scope.engine;
  // All of this first, since an account cannot be taken back.
  const gids = new Map<string, number>();
  for (const it of [options.group ?? [], options.groups ?? []].flat()) {
    const group = await accounts.group(it);
    if (group) gids.set(it, group.gid);
    else mustBePending(scope, `group "${it}"`);
  }
  const found = await accounts.user(name);
  expectId(`the uid of ${name}`, found?.uid, options.uid);
  if (options.shell && options.shell !== found?.shell && !isExecutable(system, options.shell)) {
    mustBePending(scope, `shell ${options.shell}`);
  }
  const { home } = options;
  if (found && home && ![found.home, NO_HOME].includes(home) && !isDir(system, home)) {
    mustBePending(scope, `directory ${home}`);
  }

  if (!found) await create(scope, name, options);
  const values = { ...options, group: options.group && gids.get(options.group)?.toString() };
  let changed = !found;
  for (const field of FIELDS) {
    const value = values[field];
    if (value === undefined) continue;
    const declaration = { id: `${name} ${field}`, want: { value }, input: undefined };
    changed = await transaction.ensure(fieldResource, [declaration], origin) || changed;
  }
  const memberships = [...new Set(options.groups)].map((group) => ({
    id: `${name} ${group}`,
    want: { on: true } as const,
    input: undefined,
  }));
  return { changed: await transaction.ensure(membershipResource, memberships, origin) || changed };
}

async function create(scope: Scope, name: string, options: UserOptions): Promise<void> {
  const { system, backends: { accounts } } = scope.engine;
  const home = options.home ?? (options.system ? NO_HOME : `/home/${name}`);
  const occupied = system.stat(home) !== undefined;
  await accounts.addUser(name, {
    uid: options.uid,
    group: options.group ?? (await accounts.group(name) && name),
    comment: options.comment,
    home,
    // Some tools would hand an existing directory, such as a shared one, over to the new user.
    createHome: home !== NO_HOME && !occupied,
    shell: options.shell ??
      (options.system ? NO_LOGIN.find((it) => system.stat(it)) ?? "/bin/false" : undefined),
    system: !!options.system,
  });
  scope.report("changed", `create user ${name}`, { lasting: true });
  if (
    occupied && !options.system && system.stat(system.resolve(home))?.uid !== (await accounts.user(name))?.uid
  ) {
    scope.report("warning", `${home} was there already, and ${name} does not own it`);
  }
}

function checkUser(given?: UserOptions): UserOptions {
  const options = checkOptions(given, [...FIELDS, "uid", "groups", "system"]);
  const { uid, group, groups = [], comment, home, shell, password } = options;
  checkId("uid", uid);
  if (!Array.isArray(groups)) throw wrong("groups", groups, "Give a list of names.");
  for (const name of group === undefined ? groups : [group, ...groups]) checkAccount("a group", name);
  for (const [field, value] of Object.entries({ comment, home, shell })) {
    if (value === undefined) continue;
    if (typeof value !== "string" || /[:\p{Cc}]/u.test(value)) {
      throw wrong(`a ${field}`, value, "Give one line without a colon.");
    }
    if (field !== "comment" && value !== "/") checkPath(value);
  }
  // Not shown, since it may be the password itself.
  if (password !== undefined && !isHash(password)) {
    throw new Failure(
      "the password is not a whole hash",
      'Make one with `openssl passwd -6`, or give "*" for none.',
    );
  }
  return options;
}

/** Or no password at all. An old DES hash is refused, since it could as well be a password. */
function isHash(text: string): boolean {
  const [, method = "", last = ""] = /^!?\$(\w+)\$[\w$./=,+-]*\$([\w./+=]{20,})$/.exec(text) ?? [];
  return /^[!*]+$/.test(text) || (method !== "" && last.length === (HASH_LENGTHS[method] ?? last.length));
}

function checkId(what: string, id: number | undefined): void {
  if (id === undefined || (Number.isInteger(id) && id >= 0 && id < 2 ** 32 - 1)) return;
  throw wrong(`a ${what}`, id, "Give a whole number.");
}

function expectId(what: string, found: number | undefined, wanted: number | undefined): void {
  if (found === undefined || found === PENDING_ID || wanted === undefined || found === wanted) return;
  throw new Failure(
    `${what} is ${found}, not ${wanted}`,
    "tend does not renumber an account, since its files would lose their owner.",
  );
}
