// The age format. Its library is set up only when a secret is encrypted, or read for the first time.

import { errorMessage, Failure } from "../errors.ts";
import { contentLines, type TextFile } from "../text/encoding.ts";

export async function newIdentity(): Promise<string> {
  return await (await import("age-encryption")).generateX25519Identity();
}

export async function derivePublicKey(identity: string): Promise<string> {
  return await (await import("age-encryption")).identityToRecipient(identity);
}

/** The keys in a file as age-keygen writes it. Errors quote nothing. */
export function parseIdentities(file: TextFile, place: string): string[] {
  const keys = contentLines(file).map(({ text }) => text);
  if (keys.length > 0 && keys.every((key) => /^AGE-SECRET-KEY-[\w-]+$/.test(key))) return keys;
  throw new Failure(
    `${place} is not a file of age identities`,
    "Make one with age-keygen. ssh keys and passphrases do not work here.",
  );
}

/** Each recipient comes with where it stands. */
export async function encrypt(
  plain: Uint8Array,
  recipients: ReadonlyMap<string, string>,
): Promise<Uint8Array> {
  const encrypter = new (await import("age-encryption")).Encrypter();
  for (const [key, place] of recipients) {
    try {
      encrypter.addRecipient(key);
    } catch {
      throw new Failure(
        `${place} is not an age public key`,
        "Give one that starts with age1, as age-keygen prints it.",
      );
    }
  }
  return await encrypter.encrypt(plain);
}

export async function decrypt(
  sealed: Uint8Array,
  identities: readonly string[],
  place: string,
): Promise<Uint8Array> {
  const { armor, Decrypter } = await import("age-encryption");
  try {
    const decrypter = new Decrypter();
    for (const identity of identities) decrypter.addIdentity(identity);
    return await decrypter.decrypt(
      sealed[0] === "-".charCodeAt(0) ? armor.decode(new TextDecoder().decode(sealed)) : sealed,
    );
  } catch (error) {
    if (!errorMessage(error).includes("no identity matched")) {
      throw new Failure(`cannot open ${place}: it, or the key, is damaged`);
    }
    throw new Failure(
      `${place} is not encrypted for this key`,
      "With this host's public key in the tree, an admin can run: tend secret rekey",
    );
  }
}
