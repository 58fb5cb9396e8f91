// A state belongs to one machine. A copy of it on another would share the first one's key and generated secrets.

import type { Config } from "../api.ts";
import { Failure } from "../errors.ts";
import { readMachineId, UNINITIALIZED } from "../platform/machine_id.ts";
import type { State } from "../state/state.ts";
import { VAULT } from "../state/vault.ts";
import type { Tree } from "../tree/tree.ts";
import { HOST_KEY } from "./keyring.ts";

const RECORD = "machine.json";
const NEW_HOST = "tend init --new-host --host NAME";

interface Machine {
  id?: string;
  /** The name under which `init --new-host` last gave it a key. */
  renewedAs?: string;
}

function readRecord(state: State): Machine | undefined {
  return state.readExpendable<Machine>(RECORD, ({ id = "" }) => typeof id === "string");
}

function isRealId(id?: string): id is string {
  return id !== undefined && id !== UNINITIALIZED;
}

/** Gives the error for a state that another machine has made, unless the tree turns that check off. */
export function detectClone(state: State, tree: () => Tree): Failure | undefined {
  return compare(state, { recorded: readRecord(state)?.id, current: readMachineId(state.system) }, tree);
}

function compare(
  state: State,
  { recorded, current }: { recorded?: string; current?: string },
  tree: () => Tree,
): Failure | undefined {
  if (!isRealId(recorded) || !isRealId(current) || recorded === current) return undefined;
  if (!isChecked(tree)) return undefined;
  return new Failure(
    `the machine id has changed, so this may be a clone of ${state.hostName() ?? "another host"}, ` +
      "with its key and generated secrets",
    `If this is a new host, run: ${NEW_HOST}\nIf only its id has changed, run: tend init --same-host`,
  );
}

/** A tree that cannot be read does not turn the check off. A value that is misspelt is an error. */
function isChecked(tree: () => Tree): boolean {
  let config: Config;
  try {
    config = tree().config();
  } catch {
    return true;
  }
  return config.bool("tend.check_machine_id", true);
}

/** Throws on a clone, where a dry run only warns. A state that has no machine's id yet takes this one's. */
export async function requireOwnState(state: State, tree: () => Tree): Promise<void> {
  const record = readRecord(state);
  const [recorded, current] = [record?.id, readMachineId(state.system)];
  const clone = compare(state, { recorded, current }, tree);
  if (state.system.preview) return clone && state.warn(clone.message);
  if (clone) throw clone;
  // An image that has been blanked keeps the old id on record, so that its clones are noticed when they boot.
  if (current === undefined || current === recorded || isRealId(recorded)) return;
  const advice = `If other hosts have a copy of it, run: ${NEW_HOST}`;
  if (recorded === UNINITIALIZED) {
    state.warn(`this host's key was made before it had a machine id\n${advice}`);
  } else if (!record && state.system.stat(`${state.dir}/${RECORD}`)) {
    state.warn(
      `${state.locate(RECORD)} is damaged, so tend takes the state for this machine's own\n${advice}`,
    );
  }
  // A full disk must not stop the run that may free it. The next run tries again.
  await state.write(RECORD, { ...record, id: current }).catch(() => {});
}

export function recordMachine(state: State, renewedAs?: string): Promise<void> {
  return state.write(RECORD, { id: readMachineId(state.system), renewedAs });
}

/** Whether this machine has had its new key already, so that repeating the command must not replace that. */
export function isRenewed(state: State, host: string): boolean {
  const record = readRecord(state);
  return record?.renewedAs === host && record.id === readMachineId(state.system);
}

/** Drops the key and the secrets of the host that was cloned. Resolves to the directory that has copies of them. */
export async function dropIdentity(state: State): Promise<string | undefined> {
  const { system, dir, vault } = state;
  const secrets = system.open(`${dir}/${VAULT}`);
  const aside = state.setAside([HOST_KEY]) ?? (secrets && state.newAsideDir());
  if (secrets) await system.write(`${aside}/${VAULT}`, secrets, { mode: 0o600 });
  if (secrets) await vault.disown();
  return aside;
}
