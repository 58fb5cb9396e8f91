import type { Verb } from "../backends/svc/manager.ts";
import { Failure } from "../errors.ts";
import type { Outcome, Resource } from "./resource.ts";

export type ServiceResource = Resource<{ on: boolean }, { on: boolean }, undefined>;

export const DONE: Record<Verb, string> = {
  enable: "enabled",
  disable: "disabled",
  start: "started",
  stop: "stopped",
  reload: "reloaded",
  restart: "restarted",
};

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
      for (const { id, want } of changes) {
        const { name, exists } = await svc.find(id);
        if (!exists) throw noSuchService(id);
        await svc.act(name, want.on ? on : off);
        // Disabling a service removes its aliases, so the way back needs its real name.
        if (name !== id) outcomes.set(id, { memo: [name] });
      }
      return outcomes;
    },
    async revert(changes, { backends: { svc } }) {
      for (const { id, former, memo } of changes) {
        const name = memo?.[0] ?? id;
        if (!former.on || (await svc.find(name)).exists) await svc.act(name, former.on ? on : off);
      }
    },
    describe: (name, { after }) => `${DONE[after.on ? on : off]} service ${name}`,
  };
}
