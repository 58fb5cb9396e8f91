import type { Host } from "tend";

export async function sync({ config, file }: Host): Promise<void> {
  await file.template(config("motd.path"), "motd");
}
