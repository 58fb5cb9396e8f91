import { fromFileUrl, resolve } from "@std/path/posix";

/** The file that was started. Undefined where tend runs from source. */
export function builtExecutable(): string | undefined {
  const launcher = Deno.env.get("TEND_SELF");
  if (launcher) return resolve(launcher);
  if (Deno.build.standalone) return Deno.execPath();
  return Deno.mainModule.endsWith(".ts") ? undefined : fromFileUrl(Deno.mainModule);
}
