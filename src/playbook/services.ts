import type { Result, Services } from "../api.ts";
import type { Verb } from "../backends/svc/manager.ts";
import { realServiceName } from "../engine/service_names.ts";
import { enabledResource, runningResource, type ServiceResource } from "../resources/service.ts";
import { checkText } from "./arguments.ts";
import { type Scope, skipped } from "./scope.ts";

/** This system's names for a playbook's services. */
export function serviceNames(scope: Scope, names: string | readonly string[] = []): string[] {
  return [names].flat().map((name) => serviceName(scope, name));
}

export function servicesOf(scope: Scope): Services {
  function declare(verb: Verb, resource: ServiceResource, on: boolean): (name: string) => Promise<Result> {
    return (name) =>
      scope.queue.add(async (origin) => {
        const asked = serviceName(scope, name);
        const transaction = scope.transaction();
        if (skipped(scope, `${verb} service ${asked}`)) return { changed: false };
        const declaration = { id: await realServiceName(scope.engine, asked), want: { on }, input: asked };
        return { changed: await transaction.ensure(resource, [declaration], origin) };
      });
  }
  function tell(verb: "reload" | "restart"): (name: string) => Promise<Result> {
    return (name) =>
      scope.queue.add(async () => {
        const service = serviceName(scope, name);
        const { reloads } = scope.transaction();
        return { changed: await reloads.now({ service, verb, mustRun: verb === "restart" }) };
      });
  }
  return {
    enable: declare("enable", enabledResource, true),
    disable: declare("disable", enabledResource, false),
    start: declare("start", runningResource, true),
    stop: declare("stop", runningResource, false),
    reload: tell("reload"),
    restart: tell("restart"),
    running: (name) =>
      scope.queue.add(async () => {
        const id = serviceName(scope, name);
        return !skipped(scope, `look at service ${id}`) && (await scope.engine.backends.svc.find(id)).running;
      }),
  };
}

function serviceName({ config }: Scope, name: string): string {
  return checkText(`the key svc.${name}`, config(`svc.${checkText("a service's name", name)}`, name));
}
