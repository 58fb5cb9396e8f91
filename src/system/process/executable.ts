import { fromFileUrl, resolve } from "@std/path/posix";

/** Returns the path of the tend program that is running, or undefined if tend runs from source. */
export function builtExecutable(): string | undefined {
  const launcher = Deno.env.get("TEND_SELF");
  if (launcher) return resolve(launcher);
  if (Deno.build.standalone) return Deno.execPath();
  return Deno.mainModule.endsWith(".ts") ? undefined : fromFileUrl(Deno.mainModule);
}
