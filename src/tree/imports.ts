// A module that a playbook imports runs as root too. The runtime's hook sees every import, but is slow to set up.
// So a scan of the text comes first, and the hook is left out if all imports plainly stay among checked files.

import { dirname, resolve } from "@std/path/posix";
import { Failure } from "../errors.ts";
import { isWithin } from "../system/fs/paths.ts";
import { beforeEachModule } from "../system/process/module_hook.ts";
import { realSystem } from "../system/real.ts";
import { detectEncoding } from "../text/encoding.ts";
import type { Tree } from "./tree.ts";
import { Trust } from "./trust.ts";

/** Spaces and comments may stand between any two words. */
const GAP = String.raw`(?:\s|//[^\n]*\n|/\*(?:[^*]|\*(?!/))*\*/)*`;
const STRING = String.raw`(?:"([^"\\\n]*)"|'([^'\\\n]*)')`;
/** This finds each place that may bring in a module, also in a comment or a string, which only costs time. */
const ANY_IMPORT = new RegExp(
  String
    .raw`\b(?:createRequire|jsxImportSource|require(?=\s*\()|import(?=${GAP}[("']|\.(?:defer|source)\b)|` +
    String.raw`from(?=${GAP}(?:"[^"\n]*["\\]|'[^'\n]*['\\])))`,
  "g",
);
/** Such a place may name its module plainly: `from "x"`, `import "x"` or `import("x")`. */
const PLAIN_IMPORT = new RegExp(String.raw`(?:import|from)${GAP}(?:${STRING}|\(\s*${STRING}\s*[,)])`, "y");

const scanned = new WeakMap<Tree, Set<string>>();

/** Sees to it that no module that this one imports, now or later, runs unless only root can change it. */
export function guardImports(tree: Tree, path: string, text: string): void {
  if (!tree.system.privileged) return;
  const seen = scanned.get(tree) ?? new Set<string>();
  scanned.set(tree, seen);
  if (!importsOnlyChecked(tree, { path, text }, seen)) beforeEachModule((it) => checkModule(tree, it));
}

/** Lists the specifiers in a module's text, or returns undefined if it may import something that is not listed. */
export function listImports(text: string): string[] | undefined {
  const specifiers = [];
  for (const { index } of text.matchAll(ANY_IMPORT)) {
    PLAIN_IMPORT.lastIndex = index;
    const specifier = PLAIN_IMPORT.exec(text)?.slice(1).join("");
    if (specifier === undefined) return undefined;
    specifiers.push(specifier);
  }
  return specifiers;
}

function importsOnlyChecked(tree: Tree, module: { path: string; text: string }, seen: Set<string>): boolean {
  const { system } = tree;
  return listImports(module.text)?.every((specifier) => {
    // A bare name, such as "tend", leads to no file, since the launchers give the runtime no import map or npm.
    if (!/^[./]|:/.test(specifier) || /^node:(?!module$)/.test(specifier)) return true;
    if (!/^\.{0,2}\//.test(specifier) || /[%?#\s]|\/\/|\.(wasm|c[jt]s)$/.test(specifier)) return false;
    const path = resolve(dirname(module.path), specifier);
    // Under --root, the runtime does not stay in the root as tend does.
    const located = resolve(dirname(system.locate(module.path)), specifier);
    if (located !== system.locate(path) || !isCheckedModule(tree, path)) return false;
    if (seen.has(path) || path.endsWith(".json")) return true;
    seen.add(path);
    const bytes = system.read(path) ?? new Uint8Array();
    return importsOnlyChecked(
      tree,
      { path, text: new TextDecoder(detectEncoding(bytes)).decode(bytes) },
      seen,
    );
  }) ?? false;
}

function isCheckedModule(tree: Tree, path: string): boolean {
  try {
    return tree.isChecked(path) || (tree.system.live && tree.isChecked(tree.trusted(path)));
  } catch {
    return false; // The hook refuses it, if it is really imported as code.
  }
}

/** The path is one on the machine that runs tend. Each check starts afresh, since the run may have made the file. */
function checkModule(tree: Tree, path: string): void {
  const root = tree.system.locate("/").replace(/\/$/, "");
  if (isWithin(path, root) && tree.isChecked(path.slice(root.length))) return;
  const real = new Trust(realSystem).check(path);
  // The runtime may have read a user's file in /tmp just before they removed it.
  if (!realSystem.stat(real)) throw new Failure(`there is no module ${path}`);
}
