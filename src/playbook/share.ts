import type { Vars } from "../api.ts";
import { render } from "../config/template.ts";
import { didYouMean, Failure } from "../errors.ts";
import { type Source, whole } from "../system/source.ts";
import { checkText, checkVars, wrong } from "./arguments.ts";
import type { Scope } from "./scope.ts";

/** A file from the playbook's share/ directory. */
export function openShare({ tree, playbook }: Scope, name: string): { content: Source; place: string } {
  if (checkText("a file's name", name).split("/").some((part) => part === "" || part === "..")) {
    throw wrong("a file's name", name, "Give its path inside the playbook's share/ directory.");
  }
  const dir = `${tree.playbookDir(playbook)}/share`;
  const place = tree.system.locate(`${dir}/${name}`);
  const content = tree.open(`${dir}/${name}`);
  if (content) return { content, place };
  throw new Failure(`${place} is missing`, didYouMean(name, tree.system.list(dir)).trim() || "Create it.");
}

export function renderShare(scope: Scope, name: string, vars?: Vars): Uint8Array {
  const { content, place } = openShare(scope, name);
  return render(whole(content), place, {
    vars: checkVars(vars),
    platform: scope.platform,
    layers: scope.layers,
  });
}
