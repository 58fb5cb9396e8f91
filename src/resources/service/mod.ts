import type { Config, Result, Services } from "../../api.ts";
import type { Origin } from "../../engine/claims.ts";
import { checkText } from "../../engine/schema.ts";
import { type Inquiry, type Scope, skipped } from "../../engine/scope.ts";
import { Failure } from "../../errors.ts";
import type { Service } from "./backends/manager.ts";
import { realServiceName } from "./names.ts";
import { enabledResource, runningResource } from "./resources.ts";

type Switch = "enable" | "disable" | "start" | "stop";

/** This system's names for a playbook's services. */
export function serviceNames(scope: Scope, names: string | readonly string[] = []): string[] {
  return [names].flat().map((name) => serviceName(scope.config, name));
}

export function servicesOf(scope: Scope): Services {
  const declare = (verb: Switch) => (name: string): Promise<Result> =>
    scope.queue.add(async (origin) => ({ changed: await ensureService(scope, { verb, name }, origin) }));
  const tell = (verb: "reload" | "restart") => (name: string): Promise<Result> =>
    scope.queue.add(async () => {
      const service = serviceName(scope.config, name);
      const { reloads } = scope.transaction();
      return { changed: await reloads.now({ service, verb, mustRun: verb === "restart" }) };
    });
  return {
    enable: declare("enable"),
    disable: declare("disable"),
    start: declare("start"),
    stop: declare("stop"),
    reload: tell("reload"),
    restart: tell("restart"),
    running: (name) => scope.queue.add(async () => (await serviceOf(scope, name))?.running ?? false),
  };
}

export async function serviceOf(scope: Inquiry, name: string): Promise<Service | undefined> {
  const id = serviceName(scope.config, name);
  return skipped(scope, `look at service ${id}`) ? undefined : await scope.engine.backends.svc.find(id);
}

/** Resolves to whether that changed it. */
export async function ensureService(
  scope: Scope,
  { verb, name }: { verb: Switch; name: string },
  origin: Origin,
): Promise<boolean> {
  const { engine } = scope;
  const asked = serviceName(scope.config, name);
  const transaction = scope.transaction();
  if (skipped(scope, `${verb} service ${asked}`)) return false;
  const found = await engine.backends.svc.find(asked, {});
  const resource = verb === "enable" || verb === "disable" ? enabledResource : runningResource;
  if (!resource.isReachable?.(engine)) {
    scope.report("skipped", `${verb} service ${asked}, since no init is running`);
    return false;
  }
  if (resource === runningResource && found.statusUnknown) {
    throw new Failure(
      `cannot tell whether ${asked} runs: its script has no status`,
      "Enable it, and use svc.restart or the option restart where it has to act now.",
    );
  }
  const id = await realServiceName(engine, asked, found);
  const want = { on: verb === "enable" || verb === "start" };
  return await transaction.ensure(resource, [{ id, want, input: asked }], origin);
}

function serviceName(config: Config, name: string): string {
  return checkText(`the key svc.${name}`, config(`svc.${checkText("a service's name", name)}`, name));
}
