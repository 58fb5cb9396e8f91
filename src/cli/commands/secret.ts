import { equals } from "@std/bytes/equals";
import { checkVerb } from "../../engine/schema.ts";
import { EXIT, Failure, usageError } from "../../errors.ts";
import { MIN_SECRET_LENGTH } from "../../redaction.ts";
import { decrypt, encrypt, type Recipients } from "../../secrets/age.ts";
import {
  ADMINS,
  allAudiences,
  type Audience,
  hostAudiences,
  listRecipients,
  readAdminKeys,
  secretNames,
  secretPath,
} from "../../secrets/audiences.ts";
import { readIdentities } from "../../secrets/keyring.ts";
import { lock, readLockHolder } from "../../state/lock.ts";
import { isDir, saveFile } from "../../system/fs/files.ts";
import { readAll } from "../../system/fs/source.ts";
import { sleep } from "../../system/process/exec.ts";
import { catchSignals } from "../../system/process/signals.ts";
import { editPrivately, readSecret } from "../../system/process/terminal.ts";
import { decodeString, toBytes } from "../../text/encoding.ts";
import { checkName } from "../../tree/names.ts";
import { expectRole, registryPath, roleNames } from "../../tree/registry.ts";
import type { Tree } from "../../tree/tree.ts";
import type { Command } from "../command.ts";
import type { Context } from "../context.ts";
import { columns } from "../output.ts";

const VERBS = ["set", "get", "edit", "rm", "list", "rekey"] as const;
const MAX_MB = 1;
const LOCK_WAIT_SECONDS = 600;

/** A target is the one secret that a verb works on. */
interface Target {
  context: Context;
  tree: Tree;
  audience: Audience;
  name: string;
  path: string;
}

export const secret: Command = {
  name: "secret",
  operands: "set|get|edit|rm NAME | list | rekey",
  // There is no maximum, since the parser's error would quote a value that was given by mistake.
  count: [1, Infinity],
  summary: "keep encrypted values in the tree; by default for this host, or the one in --host",
  examples: ["secret set --role db db.password", "secret rekey --identity ~/.config/tend.key"],
  verbs: VERBS,
  names: (tree) => allAudiences(tree).flatMap((it) => secretNames(tree, it)),
  flags: [
    { name: "role", value: "ROLE", summary: "for the hosts of this role", names: roleNames },
    { name: "all", summary: "for every host" },
    { name: "file", summary: "store stdin byte for byte, with its last newline" },
    { name: "identity", value: "FILE", summary: "open secrets with this age key, not the host's" },
  ],
  async run(context) {
    const [word = "", name = "", ...extra] = context.input.operands;
    const verb = checkVerb(word, { of: "secret", verbs: VERBS, exit: EXIT.usage });
    if (extra.length > 0 || name.includes("=")) {
      const remedy = "Type it at the prompt, or give it on stdin.";
      throw usageError("a value is never an argument, where others could see it", remedy);
    }
    const needsName = verb !== "list" && verb !== "rekey";
    if (needsName === (name === "")) {
      const problem = needsName ? "a name is missing" : `${verb} takes no name`;
      throw usageError(problem, "See `tend secret --help`.");
    }
    const tree = context.tree(context.hostNameOrDefault());
    const chosen = audienceFromFlags(context, tree);
    if (verb === "list") return list(context, tree, chosen ? [chosen] : allAudiences(tree));
    if (verb === "rekey") return await rekey(context, tree, chosen ? [chosen] : allAudiences(tree));

    if (!chosen && !tree.system.stat(registryPath(tree))) {
      throw usageError(`"${tree.host}" is not a host of this tree`, "Give --host, --role or --all.");
    }
    // What `get` shows for a host is what its playbooks see.
    const inherited = verb === "get" && !context.has("role") && !context.has("all") &&
      hostAudiences(tree, tree.host).findLast((it) => secretNames(tree, it).includes(name));
    const audience: Audience = inherited || chosen || `hosts/${tree.host}`;
    const path = secretPath(tree, audience, name);
    await { get, set, edit, rm }[verb]({ context, tree, audience, name, path });
    return { name, for: audience, path: tree.system.locate(path) };
  },
};

function audienceFromFlags(context: Context, tree: Tree): Audience | undefined {
  const role = context.flag("role")?.replace(/^@/, "");
  if (["role", "all", "host"].filter((it) => context.has(it)).length > 1) {
    throw usageError("give only one of --host, --role and --all");
  }
  if (role !== undefined) return `roles/${expectRole(tree, checkName("role", role))}`;
  return context.has("all") ? "all" : context.has("host") ? `hosts/${tree.host}` : undefined;
}

function list({ output }: Context, tree: Tree, audiences: Audience[]): object {
  const secrets = audiences.flatMap((it) => secretNames(tree, it).map((name) => ({ name, for: it })));
  output.print(columns(secrets.map(Object.values)));
  return { secrets };
}

async function get(target: Target): Promise<void> {
  if (target.context.output.json) throw usageError("a secret is never put in JSON", "Leave out --json.");
  target.context.output.printSecret(await decryptSecret(target));
}

function set(target: Target): Promise<void> {
  const { context, name } = target;
  return update(target, async () => toValue(name, await readSecret(name), context.has("file")));
}

/** The public keys are checked before `read` is called, so that nobody types a value in vain. */
async function update(target: Target, read: () => Promise<Uint8Array | undefined>): Promise<void> {
  const { context, tree, audience, name, path } = target;
  const recipients = listRecipients(tree, audience);
  const value = await read();
  if (!value) return context.say("info", "nothing to change");
  if (value.length === 0 || value.length > MAX_MB << 20) {
    throw new Failure(`the value is ${value.length ? `over ${MAX_MB} MB` : "empty"}, so it is not stored`);
  }
  if (value.length < MIN_SECRET_LENGTH) {
    context.say("warning", "so short a value is not hidden in output, and makes no file private");
  }
  using _lock = await lockIfHost(context);
  await saveFile(tree.system, path, { content: await encrypt(value, recipients) });
  context.say("changed", `set ${name} in ${tree.system.locate(path)}`);
}

function edit(target: Target): Promise<void> {
  const { context, tree, audience, name } = target;
  return update(target, async () => {
    const old = secretNames(tree, audience).includes(name) ? await decryptSecret(target) : new Uint8Array();
    catchSignals(); // Ctrl-C is meant for the editor. If it ended tend, the plain text would stay on disk.
    const value = toValue(name, await editPrivately(name, old), context.has("file") || old.at(-1) === 0x0a);
    return equals(value, old) ? undefined : value;
  });
}

async function rm(target: Target): Promise<void> {
  const { context, tree, path } = target;
  using _lock = await lockIfHost(context);
  readCiphertext(target); // This throws if there is no such secret.
  tree.system.remove(path);
  context.say("changed", `removed ${tree.system.locate(path)}`);
}

async function rekey(context: Context, tree: Tree, audiences: Audience[]): Promise<object> {
  using _lock = await lockIfHost(context);
  identities(context); // A missing key is reported once here, and not for every secret.
  if (identityFile(context) && readAdminKeys(tree).length === 0) {
    throw new Failure(`${ADMINS} has no key, so no admin could open them afterwards`, "Put yours there.");
  }
  const secrets = [];
  for (const audience of audiences) {
    let recipients: Recipients | undefined;
    for (const name of secretNames(tree, audience)) {
      const path = secretPath(tree, audience, name);
      try {
        const value = await decryptSecret({ context, tree, audience, name, path });
        recipients ??= listRecipients(tree, audience);
        await saveFile(tree.system, path, { content: await encrypt(value, recipients) });
        context.say("changed", `encrypted ${name} anew for ${audience}`);
        secrets.push({ name, for: audience });
      } catch (error) {
        context.output.error(error);
      }
    }
  }
  return { secrets };
}

/** Unless `exact` is set, this strips the byte-order mark and last line end that `echo` or an editor adds. */
function toValue(name: string, bytes: Uint8Array, exact: boolean): Uint8Array {
  try {
    return exact ? bytes : toBytes(decodeString(bytes, name).replace(/^\uFEFF|\r?\n$/g, ""));
  } catch {
    throw new Failure(`the value of ${name} is not text`, "To store it as it is, give --file.");
  }
}

function readCiphertext({ tree, audience, name, path }: Target): Uint8Array {
  const source = tree.open(path);
  if (source) return readAll(source);
  throw new Failure(`there is no secret "${name}" for ${audience}`, "See `tend secret list`.");
}

function decryptSecret(target: Target): Promise<Uint8Array> {
  return decrypt(readCiphertext(target), identities(target.context), target.tree.system.locate(target.path));
}

function identities(context: Context): string[] {
  const file = identityFile(context);
  if (file || context.mayChange()) return readIdentities(() => context.state(), file);
  throw new Failure("only root has this host's key", "Name yours in TEND_IDENTITY.");
}

function identityFile(context: Context): string {
  return context.flag("identity") ?? Deno.env.get("TEND_IDENTITY") ?? "";
}

/**
 * Takes the lock, so that a pull cannot change the tree while a secret is written. It waits for another run,
 * since failing would lose what the user has typed. An admin's checkout has no state, and so no lock.
 */
async function lockIfHost(context: Context): Promise<Disposable | undefined> {
  if (!context.mayChange() || !isDir(context.system, context.state().dir)) return undefined;
  const state = context.state();
  if (readLockHolder(state)) context.say("info", "waiting for another run to end");
  for (let waited = 0; waited < LOCK_WAIT_SECONDS && readLockHolder(state); waited++) await sleep(1000);
  return lock(state);
}
