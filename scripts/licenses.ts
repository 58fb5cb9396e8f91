/** The licences of tend, of its runtime, and of each package that the bundle names in its comments. */
export function licensesOf(bundle: string): string {
  const modules = [...bundle.matchAll(/^\/\/ (.*node_modules\/(?:@[^/]+\/)?[^/]+)\/.*/gm)];
  const packages = Map.groupBy(modules, ([, dir]) => dir!);
  return [
    section(".", read("LICENSE")),
    section("node_modules/deno", read("node_modules/deno/LICENSE")),
    ...[...packages].map(([dir, files]) =>
      section(dir, licenseIn(dir, files.map(([line]) => line.slice(3))))
    ),
  ].join("\n");
}

function licenseIn(dir: string, files: string[]): string {
  if (!dir.endsWith("/deno-std")) return read(`${dir}/LICENSE`);
  // It has no such file: its modules name their authors, and the terms are Deno's.
  const notices = new Set(files.flatMap((file) => read(file).match(/(?<=^\/\/ )Copyright .*/gm) ?? []));
  return read("node_modules/deno/LICENSE").replace(/^Copyright .*/m, [...notices].join("\n"));
}

function section(dir: string, text: string): string {
  const { name, version } = JSON.parse(read(`${dir}/package.json`));
  return `== ${name} ${version} ==\n\n${text.replaceAll("\r", "").trim()}\n`;
}

function read(path: string): string {
  return Deno.readTextFileSync(path);
}
