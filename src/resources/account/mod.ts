import type { Result, UserOptions } from "../../api.ts";
import { nothing, operation, type Operations } from "../../engine/operation.ts";
import { options } from "../../engine/schema.ts";
import { type Call, ensure, failUnlessPlanned } from "../../engine/scope.ts";
import { Failure } from "../../errors.ts";
import { isDir, isExecutable } from "../../system/fs/files.ts";
import { NO_HOME, USER_FIELDS } from "./backends/manager.ts";
import { accounts } from "./backends/mod.ts";
import { PENDING_ID } from "./backends/preview.ts";
import { GROUP_OPTIONS, groupName, USER_OPTIONS, userName } from "./options.ts";
import { fieldResource, membershipResource } from "./resources.ts";
import { authorizeKey } from "./ssh_keys.ts";

const NO_LOGIN = ["/usr/sbin/nologin", "/sbin/nologin"];

export const resources = [fieldResource, membershipResource];

export const calls: Operations<"user" | "group"> = {
  user: {
    ensure: operation({
      params: { name: userName, options: options(USER_OPTIONS) },
      changesHost: true,
      declares: (_call, { name }) => ({ kind, id }) =>
        resources.some((it) => it.kind === kind && it.subject(id) === name),
      skip: { describe: (_call, { name }) => `ensure user ${name}`, result: { changed: false } },
      run: (call, { name, options }) => ensureUser(call, name, options),
    }),
    authorizeKey,
  },
  group: {
    ensure: operation({
      params: { name: groupName, options: options(GROUP_OPTIONS) },
      changesHost: true,
      declares: nothing,
      skip: { describe: (_call, { name }) => `ensure group ${name}`, result: { changed: false } },
      async run({ engine, report }, { name, options: { gid, system = false } }) {
        const found = await accounts(engine).group(name);
        expectId(`the gid of ${name}`, found?.gid, gid);
        if (found) return { changed: false };
        await accounts(engine).addGroup(name, { gid, system });
        report("changed", `create group ${name}`, { lasting: true });
        return { changed: true };
      },
    }),
  },
};

async function ensureUser(call: Call, name: string, options: UserOptions): Promise<Result> {
  const { system } = call.engine;
  const manager = accounts(call.engine);
  // Every check comes first, since a new account cannot be reverted.
  const gids = new Map<string, number>();
  for (const it of [options.group ?? [], options.groups ?? []].flat()) {
    const group = await manager.group(it);
    if (group) gids.set(it, group.gid);
    else failUnlessPlanned(call, `group "${it}"`);
  }
  const found = await manager.user(name);
  const { uid, shell, home } = options;
  expectId(`the uid of ${name}`, found?.uid, uid);
  const isNewShell = shell && shell !== found?.shell;
  if (isNewShell && !isExecutable(system, shell)) failUnlessPlanned(call, `shell ${shell}`);
  const isNewHome = found && home && ![found.home, NO_HOME].includes(home);
  if (isNewHome && !isDir(system, home)) failUnlessPlanned(call, `directory ${home}`);

  if (!found) await createUser(call, name, options);
  const values = { ...options, group: options.group && gids.get(options.group)?.toString() };
  let changed = !found;
  for (const field of USER_FIELDS) {
    const value = values[field];
    if (value === undefined) continue;
    changed = await ensure(call, fieldResource, { id: `${name} ${field}`, want: { value } }) || changed;
  }
  const want = { on: true } as const;
  const memberships = [...new Set(options.groups)].map((group) => ({ id: `${name} ${group}`, want }));
  return { changed: await ensure(call, membershipResource, memberships) || changed };
}

async function createUser({ engine, report }: Call, name: string, options: UserOptions): Promise<void> {
  const { system } = engine;
  const manager = accounts(engine);
  const home = options.home ?? (options.system ? NO_HOME : `/home/${name}`);
  const homeExists = system.stat(home) !== undefined;
  await manager.addUser(name, {
    uid: options.uid,
    group: options.group ?? (await manager.group(name) && name),
    comment: options.comment,
    home,
    // Some tools would hand an existing directory, such as a shared one, over to the new user.
    createHome: home !== NO_HOME && !homeExists,
    shell: options.shell ??
      (options.system ? NO_LOGIN.find((it) => system.stat(it)) ?? "/bin/false" : undefined),
    system: !!options.system,
  });
  report("changed", `create user ${name}`, { lasting: true });
  if (!homeExists || options.system) return;
  const ownsHome = system.stat(system.resolve(home))?.uid === (await manager.user(name))?.uid;
  if (!ownsHome) report("warning", `${home} was there already, and ${name} does not own it`);
}

function expectId(what: string, found: number | undefined, wanted: number | undefined): void {
  if (found === undefined || found === PENDING_ID || wanted === undefined || found === wanted) return;
  const remedy = "tend does not renumber an account, since its files would lose their owner.";
  throw new Failure(`${what} is ${found}, not ${wanted}`, remedy);
}
