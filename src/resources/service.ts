import type { Verb } from "../backends/svc/manager.ts";
import { Failure } from "../errors.ts";
import type { Outcome, Resource } from "./resource.ts";

/** The input is the name that the playbook used, which may be an alias. */
export type ServiceResource = Resource<{ on: boolean }, { on: boolean }, string>;

// Two kinds, so that a playbook that only enables a service never starts or stops it on del.
export const enabledResource = serviceSwitch("enabled", "enable", "disable");
export const runningResource = serviceSwitch("running", "start", "stop");

export function noSuchService(name: string): Failure {
  return new Failure(
    `there is no service "${name}"`,
    "Install its package first, or give its name on this system with a svc.NAME key.",
  );
}

function serviceSwitch(field: "enabled" | "running", on: Verb, off: Verb): ServiceResource {
  return {
    kind: `service-${field}`,
    liveOnly: true,
    redeclarable: true,
    observe: async (name, { backends }) => ({ on: (await backends.svc.find(name))[field] }),
    compare: (_name, current, want) => current.on === want.on,
    async apply(changes, { backends: { svc } }) {
      const outcomes = new Map<string, Outcome>();
      for (const { id, want, input: alias } of changes) {
        if (!(await svc.find(id)).exists) throw noSuchService(id);
        await svc.act(id, want.on ? on : off);
        if (alias !== id) outcomes.set(id, { memo: [alias] });
      }
      return outcomes;
    },
    async revert(changes, { backends: { svc } }) {
      for (const { id, former } of changes) {
        if (!former.on || (await svc.find(id)).exists) await svc.act(id, former.on ? on : off);
      }
    },
    show: (state) => state.on ? field : `not ${field}`,
    describe: (name, { after }) => `${after.on ? on : off} service ${name}`,
  };
}
