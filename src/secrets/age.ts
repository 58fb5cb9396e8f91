// The age library is slow to load, so each function imports it only when it is called.

import { errorMessage, Failure } from "../errors.ts";
import { contentLines, type TextFile } from "../text/encoding.ts";

/** Maps each public key to the file and line that it comes from, for errors. */
export type Recipients = ReadonlyMap<string, string>;

export async function newIdentity(): Promise<string> {
  return await (await import("age-encryption")).generateX25519Identity();
}

export async function derivePublicKey(identity: string): Promise<string> {
  return await (await import("age-encryption")).identityToRecipient(identity);
}

/** Reads a file as age-keygen writes it. The error quotes no line, since that could be a private key. */
export function parseIdentities(file: TextFile, location: string): string[] {
  const keys = contentLines(file).map(({ text }) => text);
  if (keys.length > 0 && keys.every((key) => /^AGE-SECRET-KEY-[\w-]+$/.test(key))) return keys;
  const remedy = "Make one with age-keygen. ssh keys and passphrases do not work here.";
  throw new Failure(`${location} is not a file of age identities`, remedy);
}

export async function encrypt(plaintext: Uint8Array, recipients: Recipients): Promise<Uint8Array> {
  const encrypter = new (await import("age-encryption")).Encrypter();
  for (const [key, location] of recipients) {
    try {
      encrypter.addRecipient(key);
    } catch {
      const remedy = "Give one that starts with age1, as age-keygen prints it.";
      throw new Failure(`${location} is not an age public key`, remedy);
    }
  }
  return await encrypter.encrypt(plaintext);
}

export async function decrypt(file: Uint8Array, identities: string[], location: string): Promise<Uint8Array> {
  const { armor, Decrypter } = await import("age-encryption");
  try {
    const decrypter = new Decrypter();
    for (const identity of identities) decrypter.addIdentity(identity);
    const isArmored = file[0] === "-".charCodeAt(0);
    return await decrypter.decrypt(isArmored ? armor.decode(new TextDecoder().decode(file)) : file);
  } catch (error) {
    const isWrongKey = errorMessage(error).includes("no identity matched");
    if (!isWrongKey) throw new Failure(`cannot open ${location}: it, or the key, is damaged`);
    const remedy = "With this host's public key in the tree, an admin can run: tend secret rekey";
    throw new Failure(`${location} is not encrypted for this key`, remedy);
  }
}
