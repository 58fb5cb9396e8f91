import { fromFileUrl } from "@std/path/posix";
import { errorMessage } from "../../errors.ts";

/** These imports give a value, and run nothing. */
const DATA_TYPES = ["json", "text", "bytes"];

/** Like the module loader, this belongs to the whole process. */
let currentCheck: ((path: string) => void) | undefined;

/**
 * From now on, calls back with each file that `import` or `require` is about to run. If that throws, the import
 * fails. node:module is slow to load, so call this only when it is needed.
 */
export function beforeEachModule(check: (path: string) => void): void {
  const isRegistered = !!currentCheck;
  currentCheck = check;
  if (isRegistered) return;
  // deno-lint-ignore no-process-global
  const { registerHooks } = process.getBuiltinModule("node:module");
  registerHooks({
    resolve(specifier, context, next) {
      const resolved = next(specifier, context);
      const { url } = resolved;
      const isData = DATA_TYPES.includes(context.importAttributes?.type ?? "") || /^[^?#]*\.json$/.test(url);
      try {
        if (url.startsWith("file:") && !isData) currentCheck?.(fromFileUrl(url));
      } catch (error) {
        // The runtime would put the error's name in front of its message.
        throw Object.assign(new Error(errorMessage(error)), { name: "" });
      }
      return resolved;
    },
  });
}
