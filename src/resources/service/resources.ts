import { defineResource, oneByOne, type Resource } from "../../engine/resource.ts";
import { Failure } from "../../errors.ts";
import { OWN_RUN, type Verb } from "./backends/manager.ts";
import { initIsRunning, services } from "./backends/mod.ts";

interface ServiceState {
  on: boolean;
  /** The runlevels in which it is enabled, so that a revert enables it there again. */
  levels?: string[];
  /** Whether it is down although nobody has stopped it. */
  crashed?: true;
}

/** The input is the name that the playbook used, which may be an alias. */
export type ServiceResource = Resource<{ on: boolean }, ServiceState, string>;

// There are two kinds, so that a playbook that only enables a service never starts or stops it on del.
export const enabledResource = serviceResource("enabled", ["enable", "disable"], {
  isReachable: ({ system }) => system.live,
  async observe(name, context, { want, routine }) {
    const expected = routine ? { enabled: want.on } : undefined;
    const { enabled, levels } = await services(context).find(name, expected);
    return { on: enabled, levels: enabled ? levels : undefined };
  },
});

export const runningResource = serviceResource("running", ["start", "stop"], {
  isReachable: initIsRunning,
  async observe(name, context, { want, routine }) {
    const expected = routine ? { running: want.on } : undefined;
    const { running, crashed } = await services(context).find(name, expected);
    return { on: running, crashed: crashed || undefined };
  },
});

export function noSuchService(name: string): Failure {
  const remedy = "Install its package first, or give its name on this system with a svc.NAME key.";
  return new Failure(`there is no service "${name}"`, remedy);
}

function serviceResource(
  adjective: string,
  [turnOn, turnOff]: [Verb, Verb],
  members: Pick<ServiceResource, "isReachable" | "observe">,
): ServiceResource {
  return defineResource({
    ...members,
    kind: `service-${adjective}`,
    redeclarable: true,
    compare: (_name, current, want) => current.on === want.on && !current.crashed,
    apply: oneByOne(async ({ id, want, input: alias = id }, context) => {
      const svc = services(context);
      if (!(await svc.find(id)).exists) throw noSuchService(id);
      const verb = want.on ? turnOn : turnOff;
      if (await svc.hitsOwnRun(id, verb)) return { note: `tend does not ${verb} it, since ${OWN_RUN}` };
      await svc.act(id, verb);
      const triggers = verb === "stop" ? (await svc.find(id)).triggers?.join(" or ") : undefined;
      return { note: triggers && `${triggers} can start it again`, memo: alias === id ? undefined : [alias] };
    }),
    revert: oneByOne(async ({ id, former }, context) => {
      const svc = services(context);
      if (former.on && !(await svc.find(id)).exists) return;
      const verb = former.on ? turnOn : turnOff;
      if (await svc.hitsOwnRun(id, verb)) return { note: `tend does not ${verb} it, since ${OWN_RUN}` };
      await svc.act(id, verb, former.levels);
    }),
    show: ({ on, crashed }) => on ? adjective : crashed ? "crashed" : `not ${adjective}`,
    describe: (name, { after }) =>
      after.crashed ? `leave service ${name} crashed` : `${after.on ? turnOn : turnOff} service ${name}`,
    comparable: ({ on, crashed }) => [on, crashed],
  });
}
