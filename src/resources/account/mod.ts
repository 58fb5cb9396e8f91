import type { Result, UserOptions } from "../../api.ts";
import { nothing, operation, type Operations } from "../../engine/operation.ts";
import { type Call, ensure, failUnlessPlanned } from "../../engine/scope.ts";
import { Failure } from "../../errors.ts";
import { isDir, isExecutable } from "../../system/fs/files.ts";
import { NO_HOME, USER_FIELDS } from "./backends/manager.ts";
import { accounts } from "./backends/mod.ts";
import { PENDING_ID } from "./backends/preview.ts";
import { groupName, groupOptions, userName, userOptions } from "./options.ts";
import { fieldResource, membershipResource } from "./resources.ts";
import { authorizeKey } from "./ssh_keys.ts";

const NO_LOGIN = ["/usr/sbin/nologin", "/sbin/nologin"];

export const resources = [fieldResource, membershipResource];

export const calls: Operations<"user" | "group"> = {
  user: {
    ensure: operation({
      params: { name: userName, options: userOptions },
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
      params: { name: groupName, options: groupOptions },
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
  // All that can be wrong is checked first, since a new account cannot be reverted.
  const gids = new Map<string, number>();
  for (const it of [options.group ?? [], options.groups ?? []].flat()) {
    const group = await manager.group(it);
    if (group) gids.set(it, group.gid);
    else failUnlessPlanned(call, `group "${it}"`);
  }
  const found = await manager.user(name);
  const { uid, shell, home } = options;
  expectId(`the uid of ${name}`, found?.uid, uid);
  if (shell && shell !== found?.shell && !isExecutable(system, shell)) {
    failUnlessPlanned(call, `shell ${shell}`);
  }
  if (found && home && ![found.home, NO_HOME].includes(home) && !isDir(system, home)) {
    failUnlessPlanned(call, `directory ${home}`);
  }

  if (!found) await createUser(call, name, options);
  const values = { ...options, group: options.group && gids.get(options.group)?.toString() };
  let changed = !found;
  for (const field of USER_FIELDS) {
    const value = values[field];
    if (value === undefined) continue;
    changed = await ensure(call, fieldResource, { id: `${name} ${field}`, want: { value } }) || changed;
  }
  const memberships = [...new Set(options.groups)].map((it) => ({
    id: `${name} ${it}`,
    want: { on: true } as const,
  }));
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
  if (
    !homeExists || options.system ||
    system.stat(system.resolve(home))?.uid === (await manager.user(name))?.uid
  ) return;
  report("warning", `${home} was there already, and ${name} does not own it`);
}

function expectId(what: string, found: number | undefined, wanted: number | undefined): void {
  if (found === undefined || found === PENDING_ID || wanted === undefined || found === wanted) return;
  throw new Failure(
    `${what} is ${found}, not ${wanted}`,
    "tend does not renumber an account, since its files would lose their owner.",
  );
}
