import { didYouMean } from "../errors.ts";
import { bundledKeys } from "../tree/bundled.ts";
import { listKeys } from "../tree/layers.ts";
import type { Tree } from "../tree/tree.ts";
import type { Context } from "./context.ts";

export type ScopedKey = { key: string; playbook?: string };

/** Finds the playbook whose name the key starts with, such as ssh for ssh.port. */
export function findKeyOwner(tree: Tree, key: string): string | undefined {
  return tree.playbookNames().findLast((name) => key.startsWith(`${name}.`));
}

/** Any key may be set, so an unknown one gets a warning only if it is spelled almost like a known one. */
export function warnIfMistyped(context: Context, tree: Tree, { key, playbook }: ScopedKey): void {
  const known = listKeys(tree.layers(playbook).filter(({ source }) => source !== "--set"));
  if (!playbook) known.push(...bundledKeys(context.assets, key.replace(/\..*/, "")));
  const hint = known.includes(key) ? "" : didYouMean(key, known);
  if (hint) context.say("warning", `${key} was not set anywhere before. ${hint}`.trim());
}

export function checkOverrides(context: Context, tree: Tree): void {
  for (const key of tree.overrides.keys().filter((it) => it.includes("."))) {
    try {
      warnIfMistyped(context, tree, { key, playbook: findKeyOwner(tree, key) });
    } catch {
      // A broken file is for the playbook that reads it to report.
    }
  }
}
