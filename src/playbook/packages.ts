import type { Packages, Result } from "../api.ts";
import { Failure } from "../errors.ts";
import { packageResource, type PackageWant } from "../resources/package.ts";
import { checkText } from "./arguments.ts";
import { type Scope, skipped } from "./scope.ts";

/** The version of what an empty `pkg.NAME=` marks as part of the base system. */
const BASE = "base";

export function packagesOf(scope: Scope): Packages {
  const { config, queue, engine: { backends } } = scope;
  const spell = (name: string): string[] => config.list(`pkg.${checkText("a package's name", name)}`, [name]);

  function declare(verb: "install" | "remove", names: string[]): Promise<Result> {
    return queue.add(async (origin) => {
      const transaction = scope.transaction();
      const wants = new Map(names.flatMap((name) =>
        spell(name).map((id): [string, PackageWant] => [id, {
          installed: verb === "install",
          purge: config.bool(`purge.${name}`, false) || undefined,
        }])
      ));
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
        const ids = names.flatMap(spell);
        // An empty list means every package, which base-system names must not turn into.
        if (names.length > 0 && ids.length === 0) return { changed: false };
        const what = `upgrade ${ids.join(", ") || "all packages"}`;
        if (skipped(scope, what)) return { changed: false };
        for (const id of ids) {
          if ((await backends.pkg.find(id)).status === "installed") continue;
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
    installed: (name) =>
      queue.add(async () => {
        const ids = spell(name);
        if (ids.length === 0) return BASE;
        if (skipped(scope, `look at package ${ids.join(", ")}`)) return undefined;
        const found = await Promise.all(ids.map((id) => backends.pkg.find(id)));
        return found.every(({ status }) => status === "installed") ? found[0]?.version : undefined;
      }),
  };
}
