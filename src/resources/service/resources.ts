import type { Outcome, Resource, ResourceContext } from "../../engine/resource.ts";
import { Failure } from "../../errors.ts";
import type { Verb } from "./backends/manager.ts";

interface ServiceState {
  on: boolean;
  /** Where it is enabled, so that it goes back there. */
  levels?: string[];
  /** Not running, and yet not stopped. */
  crashed?: true;
}

/** The input is the name that the playbook used, which may be an alias. */
export type ServiceResource = Resource<{ on: boolean }, ServiceState, string>;

// Two kinds, so that a playbook that only enables a service never starts or stops it on del.
export const enabledResource: ServiceResource = {
  ...serviceSwitch("enabled", "enable", "disable"),
  isReachable: ({ system }) => system.live,
  async observe(name, { backends }, { want, routine }) {
    const { enabled, levels } = await backends.svc.find(name, routine ? { enabled: want.on } : undefined);
    return { on: enabled, levels: enabled ? levels : undefined };
  },
};

export const runningResource: ServiceResource = {
  ...serviceSwitch("running", "start", "stop"),
  isReachable: ({ backends }) => backends.booted,
  async observe(name, { backends }, { want, routine }) {
    const { running, crashed } = await backends.svc.find(name, routine ? { running: want.on } : undefined);
    return { on: running, crashed: crashed || undefined };
  },
};

export function noSuchService(name: string): Failure {
  return new Failure(
    `there is no service "${name}"`,
    "Install its package first, or give its name on this system with a svc.NAME key.",
  );
}

function serviceSwitch(field: string, on: Verb, off: Verb): Omit<ServiceResource, "observe"> {
  return {
    kind: `service-${field}`,
    redeclarable: true,
    compare: (_name, current, want) => current.on === want.on && !current.crashed,
    async apply(changes, context) {
      const { svc } = context.backends;
      const outcomes = new Map<string, Outcome>();
      for (const { id, want, input: alias } of changes) {
        if (!(await svc.find(id)).exists) throw noSuchService(id);
        const verb = want.on ? on : off;
        await svc.act(id, verb);
        const note = verb === "stop" ? await triggerNote(id, context) : undefined;
        outcomes.set(id, { note, memo: alias === id ? undefined : [alias] });
      }
      return outcomes;
    },
    async revert(changes, { backends: { svc } }) {
      for (const { id, former } of changes) {
        if (!former.on || (await svc.find(id)).exists) await svc.act(id, former.on ? on : off, former.levels);
      }
    },
    show: ({ on, crashed }) => on ? field : crashed ? "crashed" : `not ${field}`,
    describe: (name, { after }) =>
      after.crashed ? `leave service ${name} crashed` : `${after.on ? on : off} service ${name}`,
    essenceOf: ({ on, crashed }) => [on, crashed],
  };
}

async function triggerNote(name: string, { backends }: ResourceContext): Promise<string | undefined> {
  const { triggers = [] } = await backends.svc.find(name);
  return triggers.length > 0 ? `${triggers.join(" or ")} can start it again` : undefined;
}
