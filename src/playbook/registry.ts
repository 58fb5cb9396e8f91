import { contentLines } from "../config/text.ts";
import type { Ledger } from "../engine/ledger.ts";
import { Failure } from "../errors.ts";
import { isName, NAME_RULE } from "./names.ts";
import type { Tree } from "./tree.ts";

export function registryPath(tree: Tree): string {
  return `${tree.dir}/registry.d/${tree.host}`;
}

/** This host's playbooks, in order. A missing file is an error: read as empty, it would delete them all. */
export function registered(tree: Tree): string[] {
  const place = tree.system.locate(registryPath(tree));
  const file = tree.text(registryPath(tree));
  if (!file) {
    throw new Failure(
      `the host "${tree.host}" has no registry: ${place} is missing`,
      `Put the file back, or make it with: tend init --host ${tree.host}`,
    );
  }
  const names = contentLines(file).map(({ text: whole, line }) => {
    const text = nameOn(whole);
    if (isName(text)) return text;
    const remedy = text.startsWith("@")
      ? "This version of tend has no roles. List the playbooks."
      : NAME_RULE;
    throw new Failure(`${place}:${line}: "${text}" is not the name of a playbook`, remedy);
  });
  return [...new Set(names)];
}

/** The playbooks that the ledger knows, registered or not, without tend's built-in ones. */
export function recorded(ledger: Ledger): string[] {
  return ledger.playbooks().map(({ name }) => name).filter(isName);
}

export function register(tree: Tree, names: string[]): Promise<boolean> {
  return tree.edit(registryPath(tree), ({ lines }) => [
    ...lines,
    ...names.filter((name) => !lines.some((line) => nameOn(line) === name)),
  ]);
}

export function unregister(tree: Tree, name: string): Promise<boolean> {
  return tree.edit(registryPath(tree), ({ lines }) => lines.filter((line) => nameOn(line) !== name));
}

function nameOn(line: string): string {
  return line.replace(/\s#.*/, "").trim();
}
