import type { Host } from "tend";

export async function sync({ config, file }: Host): Promise<void> {
  await file.template(config("motd.path"), "motd");
}

// Some systems point the path at a file that they rewrite all the time.
export async function verify({ assert, config, file, template }: Host): Promise<void> {
  const path = config("motd.path");
  assert(await file.read(path) === template("motd"), `something else writes ${path}`);
}
