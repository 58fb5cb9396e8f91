import type { Service, ServiceManager, Verb } from "./manager.ts";

const EFFECTS: Record<Verb, Partial<Service>> = {
  enable: { enabled: true },
  disable: { enabled: false },
  start: { running: true, crashed: false },
  stop: { running: false, crashed: false },
  reload: {},
  restart: { running: true, crashed: false },
};

/** Reads from the real init, but keeps changes in memory. An earlier change may install an unknown service. */
export function previewServices(real: ServiceManager, hasChanged: () => boolean): ServiceManager {
  const pretended = new Map<string, Partial<Service>>();
  return {
    async find(name, expected) {
      const found = await real.find(name, expected);
      const pending = !found.exists && hasChanged();
      return { ...found, exists: found.exists || pending, pending, ...pretended.get(found.name) };
    },
    hitsOwnRun: real.hitsOwnRun,
    async act(asked, verb) {
      const { name } = await real.find(asked);
      pretended.set(name, { ...pretended.get(name), ...EFFECTS[verb] });
    },
  };
}
