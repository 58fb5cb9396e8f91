import type { Vars } from "../api.ts";
import { checkText, checkVars, wrong } from "../engine/schema.ts";
import type { Scope } from "../engine/scope.ts";
import { didYouMean, Failure } from "../errors.ts";
import { readAllLimited, type Source } from "../system/fs/source.ts";
import { render } from "./template.ts";

interface Opened {
  content: Source;
  place: string;
}

/** Where share/NAME is: in share/hosts.d/HOST, in each share/os.d/KEY, in share itself. The first wins. */
export function findShare(scope: Scope, name: string): [string, ...string[]] {
  if (checkText("a file's name", name).split("/").some((part) => part === "" || part === "..")) {
    throw wrong("a file's name", name, "Give its path inside the playbook's share/ directory.");
  }
  const { system } = scope.tree;
  const dirs = scope.shares ??= shareDirs(scope);
  const dir = dirs.at(-1)!;
  const [first, ...rest] = dirs.map((it) => `${it}/${name}`).filter((it) => scope.tree.stat(it));
  if (first) return [first, ...rest];
  throw new Failure(
    `${system.locate(`${dir}/${name}`)} is missing`,
    didYouMean(name, system.list(dir)).trim() || "Create it.",
  );
}

function shareDirs({ tree, playbook, platform }: Scope): string[] {
  const dir = `${tree.playbookDir(playbook)}/share`;
  const kinds = Object.entries({ "hosts.d": [tree.host], "os.d": platform.keys.toReversed() });
  const overrides = kinds.flatMap(([kind, keys]) =>
    tree.system.stat(`${dir}/${kind}`) ? keys.map((key) => `${dir}/${kind}/${key}`) : []
  );
  return [...overrides, dir];
}

export function openShare(scope: Scope, name: string): Opened {
  return openFile(scope, findShare(scope, name)[0]);
}

export function openFile({ tree }: Scope, path: string): Opened {
  const place = tree.system.locate(path);
  const content = tree.open(path);
  if (content) return { content, place };
  throw new Failure(`${place} is a symlink to nothing`);
}

export function renderShare(scope: Scope, name: string, vars?: Vars): Uint8Array {
  return renderFile(scope, openShare(scope, name), vars);
}

export function renderFile(scope: Scope, { content, place }: Opened, vars?: Vars): Uint8Array {
  return render(readAllLimited(content, place), place, {
    vars: checkVars(vars),
    platform: scope.platform,
    layers: scope.layers,
  });
}
