// What the stand-ins share. Each answers as its real program does, for the calls that tend makes, and refuses others.

/** Not an exit code of any real program, so that no test takes it for an answer. */
export function refuse(what) {
  console.error(`stand-in: ${what} is not known`);
  Deno.exit(99);
}

export function exit(code, message) {
  if (message) console.error(message);
  Deno.exit(code);
}

export function read(path) {
  try {
    return Deno.readTextFileSync(path);
  } catch {
    return undefined;
  }
}

export function write(path, text) {
  Deno.mkdirSync(path.replace(/\/[^/]*$/, ""), { recursive: true });
  Deno.writeTextFileSync(path, text);
}

/** The rows of packages.txt, oldest version first. The late ones are there once /srv/published exists. */
export function source() {
  return read("/srv/packages.txt").trim().split("\n").slice(1).map((line) => {
    const [name, version, needs, conflicts, provides, replaces, late] = line.split(/ +/)
      .map((word) => word === "-" ? undefined : word);
    return { name, version, needs, conflicts, provides, replaces, late };
  }).filter(({ late }) => !late || read("/srv/published") !== undefined);
}

/** Makes a package's one file, or without a version removes it. */
export function place(name, version) {
  if (version) write(`/usr/share/t/${name}`, `${version}\n`);
  else Deno.removeSync(`/usr/share/t/${name}`);
}
