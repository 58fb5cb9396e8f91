import { walkSync } from "@std/fs/walk";
import { fromFileUrl, relative } from "@std/path/posix";

/** Reads what tend carries from the checkout. The build embeds the result. */
export function readAssets(): Record<string, string> {
  const inCheckout = (path: string): string => fromFileUrl(import.meta.resolve(`../../${path}`));
  const examples = inCheckout("playbooks.d-example");
  const paths = [...walkSync(examples, { includeDirs: false })].map(({ path }) => path).sort();
  return Object.fromEntries([
    ["tend.d.ts", Deno.readTextFileSync(inCheckout("src/api.ts"))],
    ...paths.map((path) => [`playbooks.d/${relative(examples, path)}`, Deno.readTextFileSync(path)]),
  ]);
}
