import type { Host } from "tend";

export async function sync({ config, file }: Host): Promise<void> {
  await file.template(config("motd.path"), "motd");
}

// On some systems the path is a symlink to a file that another program keeps rewriting.
export async function verify({ assert, config, file, template }: Host): Promise<void> {
  const path = config("motd.path");
  assert(await file.read(path) === template("motd"), `something else writes ${path}`);
}
