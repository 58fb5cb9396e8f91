// Where secrets and public keys are in the tree, and who may read each.

import { Failure } from "../errors.ts";
import { contentLines } from "../text/encoding.ts";
import { checkName, isName } from "../tree/names.ts";
import { listHosts } from "../tree/registry.ts";
import type { Tree } from "../tree/tree.ts";

export const SECRETS = "secrets.d";
export const ADMINS = "keys.d/admins";

/** Whom a secret is for. It is also its directory. */
export type Audience = "all" | `roles/${string}` | `hosts/${string}`;

export function publicKeyName(host: string): string {
  return `keys.d/hosts/${host}`;
}

export function secretPath(tree: Tree, audience: Audience, name: string): string {
  return `${tree.dir}/${SECRETS}/${audience}/${checkName("secret", name)}.age`;
}

export function secretNames(tree: Tree, audience: Audience): string[] {
  return tree.system.list(`${tree.dir}/${SECRETS}/${audience}`).flatMap((file) =>
    /^(.*)\.age$/.exec(file)?.[1] ?? []
  ).filter(isName);
}

/** Those that a host is in, weakest first. */
export function hostAudiences(tree: Tree, host: string): Audience[] {
  if (!tree.system.stat(`${tree.dir}/${SECRETS}`)) return [];
  return ["all", ...tree.roles(host).map((role) => `roles/${role}` as const), `hosts/${host}`];
}

export function allAudiences(tree: Tree): Audience[] {
  const below = (kind: "roles" | "hosts"): Audience[] =>
    tree.system.list(`${tree.dir}/${SECRETS}/${kind}`).filter(isName).map((name) =>
      `${kind}/${name}` as const
    );
  return ["all", ...below("roles"), ...below("hosts")];
}

/** The public keys of the admins and of the audience's hosts, each with where it stands. */
export function listRecipients(tree: Tree, audience: Audience): Map<string, string> {
  const [kind, name] = audience.split("/");
  const hosts = new Map(
    (kind === "hosts" ? [name!] : listHosts(tree, name)).map((
      host,
    ) => [host, keysIn(tree, publicKeyName(host))]),
  );
  const keyless = [...hosts.keys()].filter((host) => hosts.get(host)?.length === 0);
  const admins = readAdminKeys(tree);
  const recipients = new Map([...admins, ...[...hosts.values()].flat()]);
  if (recipients.size === 0) {
    throw new Failure(
      `the tree has no public key to encrypt for`,
      `Run \`tend init\` on the host, or put yours in ${ADMINS}.`,
    );
  }
  if (keyless.length > 0) {
    tree.warn(
      `no public key in ${publicKeyName("")} for ${keyless.slice(0, 10).join(", ")}${
        keyless.length > 10 ? " and more" : ""
      }; once there is, run: tend secret rekey`,
    );
  }
  if (admins.length === 0) {
    tree.warn(
      `${ADMINS} has no key, so the secrets of ${audience} are lost with the hosts that can read them`,
    );
  }
  return recipients;
}

export function readAdminKeys(tree: Tree): [key: string, place: string][] {
  return keysIn(tree, ADMINS);
}

function keysIn(tree: Tree, name: string): [key: string, place: string][] {
  const path = `${tree.dir}/${name}`;
  const file = tree.text(path);
  return (file ? contentLines(file) : []).map((
    { text, line },
  ) => [text.replace(/\s+#.*/, ""), `${tree.system.locate(path)}:${line}`]);
}
