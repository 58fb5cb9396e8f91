import { Failure } from "../errors.ts";
import type { Playbook } from "./load.ts";

/** Those of the named playbooks and their requirements that load, each once and after what it requires. */
export async function inOrder(
  names: readonly string[],
  load: (name: string) => Promise<Playbook>,
  onError: (name: string, error: unknown) => void,
): Promise<Playbook[]> {
  const seen = new Set<string>();
  const ordered: Playbook[] = [];
  async function visit(name: string, trail: string[]): Promise<void> {
    if (seen.has(name)) return;
    seen.add(name);
    try {
      const playbook = await load(name);
      const path = [...trail, name];
      for (const required of playbook.requires) {
        if (path.includes(required)) {
          const cycle = [...path.slice(path.indexOf(required)), required].join(" -> ");
          throw new Failure(
            `playbooks require each other: ${cycle}`,
            "Take one of them out of a `requires`.",
          );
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

/** The same names, each before what it requires, and otherwise last first. */
export function inReverse(
  names: readonly string[],
  requiresOf: (name: string) => readonly string[],
): string[] {
  const seen = new Set<string>();
  function visit(name: string): string[] {
    if (seen.has(name) || !names.includes(name)) return [];
    seen.add(name);
    return [...requiresOf(name).flatMap(visit), name];
  }
  return names.flatMap(visit).reverse();
}
