import { Failure } from "../errors.ts";
import type { OnError, Playbook } from "./playbook.ts";

/** Loads playbooks and what they require, each after its requirements. Those that fail to load are left out. */
export async function loadInOrder(
  names: readonly string[],
  load: (name: string) => Promise<Playbook>,
  onError: OnError,
): Promise<Playbook[]> {
  const seen = new Set<string>();
  const ordered: Playbook[] = [];
  async function visit(name: string, requiredBy: string[]): Promise<void> {
    if (seen.has(name)) return;
    seen.add(name);
    try {
      const playbook = await load(name);
      const path = [...requiredBy, name];
      for (const required of playbook.requires) {
        if (path.includes(required)) {
          const cycle = [...path.slice(path.indexOf(required)), required].join(" -> ");
          const remedy = "Take one of them out of a `requires`.";
          throw new Failure(`playbooks require each other: ${cycle}`, remedy);
        }
        await visit(required, path);
      }
      ordered.push(playbook);
    } catch (error) {
      onError(name, error);
    }
  }
  for (const name of names) await visit(name, []);
  return ordered;
}

/** Orders names for deletion: each before what it requires, and otherwise last first. */
export function deletionOrder(names: string[], requires: (name: string) => readonly string[]): string[] {
  const seen = new Set<string>();
  function visit(name: string): string[] {
    if (seen.has(name) || !names.includes(name)) return [];
    seen.add(name);
    return [...requires(name).flatMap(visit), name];
  }
  return names.flatMap(visit).reverse();
}
