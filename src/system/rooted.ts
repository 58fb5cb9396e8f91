import { basename, dirname, join, resolve as resolvePath } from "@std/path/posix";
import { Failure } from "../errors.ts";
import { followLinks } from "./fs/paths.ts";
import { linkTarget } from "./fs/syscalls.ts";
import { realSystem as real } from "./real.ts";
import type { System } from "./system.ts";

/** Presents the files under a directory as a chroot would: no symlink or `..` leads out of it. */
export function rootedSystem(dir: string): System {
  return confinedSystem(real.resolve(dir));
}

/** Unlike `rootedSystem`, this does not resolve the root, which would lead out of /proc/PID/root. */
export function confinedSystem(root: string): System {
  const locate = (path: string): string => resolvePath(root, `.${join("/", path)}`);
  // Most paths contain no symlink, and one call shows that faster than a look at each part.
  const resolve = (path: string): string =>
    isLinkFree(locate(path)) ? join("/", path) : followLinks(path, (link) => linkTarget(locate(link)));
  const target = (path: string): string => locate(resolve(path));
  const entry = (path: string): string => locate(join(resolve(dirname(path)), basename(path)));
  const refuse = (argv: readonly string[]): Promise<never> =>
    Promise.reject(new Failure(`cannot run ${argv[0]} under --root`));
  return {
    live: false,
    preview: false,
    privileged: real.privileged,
    locate,
    moduleUrl: (path) => real.moduleUrl(target(path)),
    resolve,
    stat: (path) => real.stat(entry(path)),
    xattrs: (path) => real.xattrs(entry(path)),
    read: (path) => real.read(target(path)),
    open: (path, knownStat) => real.open(target(path), knownStat),
    readLink: (path) => real.readLink(entry(path)),
    list: (path) => real.list(target(path)),
    write: (path, source, options) => real.write(entry(path), source, options),
    flush: real.flush,
    receive: (path, chunks, attributes) => real.receive(entry(path), chunks, attributes),
    move: (from, to) => real.move(entry(from), entry(to)),
    removeAll: (path) => real.removeAll(entry(path)),
    append: (path, text) => real.append(target(path), text),
    symlink: (path, to, owner) => real.symlink(entry(path), to, owner),
    mkdir: (path, attributes) => real.mkdir(entry(path), attributes),
    setAttributes: (path, attributes) => real.setAttributes(target(path), attributes),
    remove: (path) => real.remove(entry(path)),
    lock: (path, note) => real.lock(target(path), note),
    isLocked: (path) => real.isLocked(target(path)),
    actAs: real.actAs,
    run: refuse,
    runs: () => 0,
    query: refuse,
  };
}

function isLinkFree(path: string): boolean {
  try {
    return Deno.realPathSync(path) === path;
  } catch {
    return false;
  }
}
