import type { Config } from "../../api.ts";
import type { BackendContext } from "../../engine/backend.ts";
import { text } from "../../engine/schema.ts";
import type { Service } from "./backends/manager.ts";
import { services } from "./backends/mod.ts";
import { enabledResource } from "./resources.ts";

export const serviceName = text("a service's name");

/** Gives this system's name for a service, which the key svc.NAME can set. */
export function configuredServiceName(config: Config, name: string): string {
  return text(`the key svc.${name}`)(config(`svc.${name}`, name));
}

/** Gives the one name under which the ledger knows a service, whether it is asked for as ssh.service or as sshd. */
export async function canonicalServiceName(
  asked: string,
  context: BackendContext,
  found?: Service,
): Promise<string> {
  if (!context.system.live) return asked;
  const { name, exists, pending } = found ?? await services(context).find(asked);
  if (exists && !pending) return name;
  // Disabling a service removes its aliases, so the ledger remembers the one that was used.
  return context.entries().find(({ kind, memo }) => kind === enabledResource.kind && memo?.includes(asked))
    ?.id ?? name;
}
