import type { Config, Packages, Result } from "../../api.ts";
import { checkText } from "../../engine/schema.ts";
import { type Inquiry, type Scope, skipped } from "../../engine/scope.ts";
import { Failure } from "../../errors.ts";
import { packageResource, type PackageWant } from "./resource.ts";

/** The version of what an empty `pkg.NAME=` marks as part of the base system. */
const BASE = "base";

export function packagesOf(scope: Scope): Packages {
  const { config, queue, engine: { backends } } = scope;

  function declare(verb: "install" | "remove", names: string[]): Promise<Result> {
    return queue.add(async (origin) => {
      const transaction = scope.transaction();
      const wants = new Map(
        names.flatMap((name) =>
          systemNames(config, name).map((id): [string, PackageWant] => [id, {
            installed: verb === "install",
            purge: config.bool(`purge.${name}`, false) || undefined,
            keep: config.bool(`keep.${name}`, false) || undefined,
          }])
        ),
      );
      if (wants.size === 0 || skipped(scope, `${verb} package ${[...wants.keys()].join(", ")}`)) {
        return { changed: false };
      }
      const declarations = [...wants].map(([id, want]) => ({ id, want, input: undefined }));
      return { changed: await transaction.ensure(packageResource, declarations, origin) };
    });
  }

  return {
    install: (...names) => declare("install", names),
    remove: (...names) => declare("remove", names),
    upgrade: (...names) =>
      queue.add(async () => {
        scope.transaction();
        const ids = names.flatMap((name) => systemNames(config, name));
        // An empty list means every package, which base-system names must not turn into.
        if (names.length > 0 && ids.length === 0) return { changed: false };
        const what = `upgrade ${ids.join(", ") || "all packages"}`;
        if (skipped(scope, what)) return { changed: false };
        for (const id of ids) {
          if ((await backends.pkg.find(id, true)).status === "installed") continue;
          throw new Failure(`cannot upgrade ${id}: it is not installed`, "Call pkg.install first.");
        }
        // Only a refresh of the index, which is a change, would tell what is due.
        if (scope.engine.system.preview) scope.report("skipped", what);
        const upgraded = await backends.pkg.upgrade(ids);
        if (upgraded.length > 0) {
          scope.report("changed", `upgrade package ${upgraded.join(", ")}`, { lasting: true });
        }
        return { changed: upgraded.length > 0 };
      }),
    installed: (name) => queue.add(() => versionOf(scope, name)),
  };
}

/** Undefined unless all that the name stands for is installed. */
export async function versionOf(scope: Inquiry, name: string): Promise<string | undefined> {
  const ids = systemNames(scope.config, name);
  if (ids.length === 0) return BASE;
  if (skipped(scope, `look at package ${ids.join(", ")}`)) return undefined;
  const found = [];
  for (const id of ids) found.push(await scope.engine.backends.pkg.find(id, true));
  return found.every(({ status }) => status === "installed") ? found[0]?.version : undefined;
}

function systemNames(config: Config, name: string): string[] {
  return config.list(`pkg.${checkText("a package's name", name)}`, [name]);
}
