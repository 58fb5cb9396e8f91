import { Failure } from "../errors.ts";
import type { State } from "../state/state.ts";
import { realSystem } from "../system/real.ts";
import { contentLines, decodeText, toBytes } from "../text/encoding.ts";
import { type Clone, newestPulledCommit } from "./clone.ts";

/** The file is in the state and not in the tree, so that no commit can add a signer. */
export function signersPath(state: State): string {
  return `${state.dir}/allowed_signers`;
}

/** On a host that has allowed signers, throws unless one of them has signed the commit. */
export async function requireSigned(clone: Clone, commit: string, remedy: string): Promise<void> {
  const { git, state, system } = clone;
  if (!system.stat(signersPath(state))) return;
  const file = system.locate(signersPath(state));
  // Only ssh signatures count, or else any key in root's OpenPGP keyring would be accepted.
  const settings = [
    `gpg.ssh.allowedSignersFile=${file}`,
    "gpg.program=false",
    "gpg.x509.program=false",
    "gpg.minTrustLevel=fully",
  ].flatMap((it) => ["-c", it]);
  const { ok, stderr } = await git.attempt([...settings, "verify-commit", commit]);
  if (ok) return;
  throw new Failure(`commit ${commit.slice(0, 12)} is not signed by a key in ${file}`, `${stderr}${remedy}`);
}

/** Checks the commit that the tree is at, which may predate the signers or come from a plain `git pull`. */
export async function requireSignedTree(clone: Clone): Promise<void> {
  const commit = clone.system.stat(signersPath(clone.state)) && await newestPulledCommit(clone);
  const remedy = "The tree is at that commit, so nothing is applied. Push one that is.";
  if (commit) await requireSigned(clone, commit, remedy);
}

/** Converts the file to the UTF-8 that ssh-keygen reads, and checks it: a bad one refuses every commit. */
export function readSigners(path: string): Uint8Array {
  const bytes = realSystem.read(path);
  if (!bytes) throw new Failure(`${path} is missing`);
  const lines = contentLines(decodeText(bytes, path));
  const bad = lines.find(({ text }) => !/^\S+\s.*\S+\s+AAAA/.test(text));
  if (!bad && lines.length > 0) return toBytes(lines.map(({ text }) => `${text}\n`).join(""));
  const remedy = "Write: ann@example.com ssh-ed25519 AAAA...";
  throw new Failure(`${path}:${bad?.line ?? 1}: expected a name and a public key`, remedy);
}
