import type { Vars } from "../api.ts";
import { render } from "../config/template.ts";
import { didYouMean, Failure } from "../errors.ts";
import { checkText, checkVars, wrong } from "./arguments.ts";
import type { Scope } from "./scope.ts";

/** A file from the playbook's share/ directory. */
export function readShare({ tree, playbook }: Scope, name: string): { bytes: Uint8Array; source: string } {
  if (checkText("a file's name", name).split("/").some((part) => part === "" || part === "..")) {
    throw wrong("a file's name", name, "Give its path inside the playbook's share/ directory.");
  }
  const dir = `${tree.playbookDir(playbook)}/share`;
  const source = tree.system.locate(`${dir}/${name}`);
  const bytes = tree.read(`${dir}/${name}`);
  if (bytes) return { bytes, source };
  throw new Failure(`${source} is missing`, didYouMean(name, tree.system.list(dir)).trim() || "Create it.");
}

export function renderShare(scope: Scope, name: string, vars?: Vars): Uint8Array {
  const { bytes, source } = readShare(scope, name);
  return render(bytes, source, { vars: checkVars(vars), platform: scope.platform, layers: scope.layers });
}
