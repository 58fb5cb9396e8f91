import { basename, dirname, join } from "@std/path/posix";
import { followLinks, isWithin, parentDirs } from "./fs/paths.ts";
import { readAll, toSource } from "./fs/source.ts";
import type { Attributes, Source, Stat, System, Xattrs } from "./system.ts";

/** This is what a previewed change left at a path. It has no `stat` if the change removed the path. */
interface Node {
  stat?: Stat;
  source?: Source;
  target?: string;
  xattrs?: Xattrs;
  /** The node hides the real entry and all below it, unless only the mode or owner has changed. */
  hides: boolean;
}

type NewNode = Attributes & Pick<Node, "source" | "target">;

/** Reads and queries another system, but keeps every change in memory, where later calls see it. */
export function previewSystem(base: System): System {
  const nodes = new Map<string, Node>();

  /** The path's directory must be resolved already. */
  function nodeAt(path: string): Node | undefined {
    return nodes.get(path) ??
      (parentDirs(path).some((it) => nodes.get(it)?.hides) ? { hides: true } : undefined);
  }
  const statAt = (path: string): Stat | undefined => (nodeAt(path) ?? { stat: base.stat(path) }).stat;
  const targetAt = (path: string): string => nodes.get(path)?.target ?? base.readLink(path);
  const resolve = (path: string): string =>
    followLinks(path, (part) => statAt(part)?.type === "link" ? targetAt(part) : undefined);
  const entry = (path: string): string => join(resolve(dirname(path)), basename(path));

  function xattrs(path: string): Xattrs {
    const node = nodeAt(entry(path));
    return node?.hides ? node.xattrs ?? {} : base.xattrs(entry(path));
  }

  function open(path: string): Source | undefined {
    const node = nodeAt(resolve(path));
    return node?.hides ? node.source : base.open(resolve(path));
  }

  function addNode(path: string, type: Stat["type"], created: NewNode): void {
    const { mode, uid = Deno.uid() ?? 0, gid = Deno.gid() ?? 0, source, target, xattrs } = created;
    const stat = { type, mode, uid, gid, links: 1, stamp: crypto.randomUUID() };
    nodes.set(entry(path), { stat, source, target, xattrs, hides: true });
  }

  function removeAll(path: string): void {
    const top = entry(path);
    for (const it of nodes.keys()) if (isWithin(it, top)) nodes.delete(it);
    nodes.set(top, { hides: true });
  }

  return {
    ...base,
    preview: true,
    base,
    simulatedPaths: () => [...nodes.keys()],
    moduleUrl(path) {
      const source = nodes.get(resolve(path))?.source;
      if (!source) return base.moduleUrl(path);
      return `data:application/typescript,${encodeURIComponent(new TextDecoder().decode(readAll(source)))}`;
    },
    resolve,
    stat: (path) => statAt(entry(path)),
    xattrs,
    read(path) {
      const source = open(path);
      return source && readAll(source);
    },
    open,
    readLink: (path) => targetAt(entry(path)),
    list(path) {
      const dir = resolve(path);
      const children = [...nodes.keys()].filter((it) => it !== dir && dirname(it) === dir);
      const inherited = nodeAt(dir)?.hides ? [] : base.list(dir);
      const names = new Set([...inherited, ...children.map((it) => basename(it))]);
      return [...names].filter((name) => statAt(join(dir, name))).sort();
    },
    write(path, source, options) {
      addNode(path, "file", { ...options, source, xattrs: options.xattrs ?? xattrs(path) });
      return Promise.resolve(false);
    },
    receive: (path, _chunks, attributes) =>
      Promise.resolve(addNode(path, "file", { ...attributes, source: toSource("") })),
    move(from, to) {
      const stat = statAt(entry(from));
      removeAll(from);
      nodes.set(entry(to), { stat, hides: true });
      return true;
    },
    append() {}, // Only the journal is appended to, and only a later run reads that.
    symlink: (path, target, owner) => addNode(path, "link", { ...owner, mode: 0o777, target }),
    mkdir: (path, attributes) => addNode(path, "dir", attributes),
    setAttributes(path, { mode, uid, gid }) {
      const real = resolve(path);
      const current = statAt(real);
      const stat = current && { ...current, mode, uid: uid ?? current.uid, gid: gid ?? current.gid };
      nodes.set(real, { hides: false, ...nodes.get(real), stat });
    },
    remove: (path) => void nodes.set(entry(path), { hides: true }),
    removeAll,
    lock: (path) => base.isLocked(path) ? undefined : { setNote() {}, [Symbol.dispose]() {} },
    run: () => Promise.resolve({ ok: true, code: 0, stdout: "", stderr: "" }),
  };
}
