import type { Engine } from "../../engine/engine.ts";
import type { Ledger } from "../../state/ledger.ts";
import type { Service } from "./backends/manager.ts";
import { enabledResource, runningResource } from "./resources.ts";

export function serviceIds(ledger: Ledger): string[] {
  const kinds = [enabledResource.kind, runningResource.kind];
  return [...new Set(ledger.entries().filter(({ kind }) => kinds.includes(kind)).map(({ id }) => id))];
}

/** The one name under which the ledger knows a service, whether it is asked for as ssh.service or as sshd. */
export async function realServiceName(
  { system, backends, ledger }: Engine,
  asked: string,
  found?: Service,
): Promise<string> {
  if (!system.live) return asked;
  const { name, exists, pending } = found ?? await backends.svc.find(asked);
  if (exists && !pending) return name;
  // Disabling a service removes its aliases, so the ledger remembers the one that was used.
  const enabled = ledger.entries().filter(({ kind }) => kind === enabledResource.kind);
  return enabled.find(({ memo }) => memo?.includes(asked))?.id ?? name;
}
