import { walkSync } from "@std/fs/walk";
import { fromFileUrl, relative } from "@std/path/posix";

/** Reads the API's types and the example playbooks from the checkout. The build embeds them. */
export function readAssets(): Record<string, string> {
  const inCheckout = (path: string): string => fromFileUrl(import.meta.resolve(`../../${path}`));
  const examples = inCheckout("playbooks.d-example");
  const paths = [...walkSync(examples, { includeDirs: false })].map(({ path }) => path).sort();
  const files = paths.map((path) => [`playbooks.d/${relative(examples, path)}`, Deno.readTextFileSync(path)]);
  return { "tend.d.ts": Deno.readTextFileSync(inCheckout("src/api.ts")), ...Object.fromEntries(files) };
}
