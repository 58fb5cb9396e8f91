import type { Chunks, Source } from "./fs/source.ts";

export interface Stat {
  type: "file" | "dir" | "link" | "special";
  mode: number;
  uid: number;
  gid: number;
  size?: number;
  /** How many names it has. */
  links: number;
  /** In milliseconds. */
  mtime?: number;
  /** Differs once the file has been rewritten. */
  stamp: string;
}

export interface Owner {
  uid?: number;
  gid?: number;
}

/** Extended attributes, ACLs and the SELinux label among them, with their values in hex. */
export type Xattrs = Readonly<Record<string, string>>;

export interface Attributes extends Owner {
  mode: number;
  /** By default, those of the file that is replaced. */
  xattrs?: Xattrs;
}

export interface WriteOptions extends Attributes {
  /** Sees the finished temporary file; a throw leaves the old file in place. */
  validate?: (staged: string) => Promise<void>;
  /** The digest that the content must turn out to have. */
  sha256?: string;
  /** Whether to keep the inode, which is not atomic. A mount point is always written so. */
  inPlace?: boolean;
  /** Whether the rename may reach the disk with the next ones in its directory, before any other change. */
  grouped?: boolean;
}

export interface ExecOptions {
  cwd?: string;
  env?: Readonly<Record<string, string>>;
  /** In seconds. */
  timeout?: number;
  /** Its stdin, for what must not show in the list of processes. */
  input?: string | Blob;
  /** Whom to run it as. It then gets only PATH, LANG and TZ of tend's environment. */
  as?: Owner;
  /** Sees its output as it comes. */
  onOutput?: (text: string, stream: "stdout" | "stderr") => void;
  /** Ends it, with the reason as the error. With this, it is always ended without a SIGTERM that it could trap. */
  signal?: AbortSignal;
}

export interface Exit {
  ok: boolean;
  code: number;
  stdout: string;
  stderr: string;
}

/**
 * The way to the host's files and processes. Paths are absolute, as the managed host sees them. Each change
 * is atomic, and on disk when the call returns, unless it says otherwise.
 */
export interface System {
  /** False where there are only files: callers skip packages, services and commands. */
  readonly live: boolean;
  /** Whether changes are only pretended. */
  readonly preview: boolean;
  /** In a preview, the system as it really is. */
  readonly base?: System;
  /** In a preview, the paths that it has pretended to change. */
  pretendedPaths?(): string[];
  /** Whether tend runs as root. */
  readonly privileged: boolean;

  /** Where the path is on the machine that runs tend, for messages. */
  locate(path: string): string;
  /** What to import for a module. */
  urlOf(path: string): string;
  /** The path with every symlink followed. It need not exist. */
  resolve(path: string): string;
  /** Describes a symlink itself, not its target. */
  stat(path: string): Stat | undefined;
  xattrs(path: string): Xattrs;
  read(path: string): Uint8Array | undefined;
  /** For a file of any size, by a path without symlinks. What `stat` has said of it saves time. */
  open(path: string, seen?: Stat): Source | undefined;
  readLink(path: string): string;
  /** Sorted names; none if the directory is missing. */
  list(path: string): string[];

  /** Replaces the file or symlink at the path. Resolves to whether it was written in place. */
  write(path: string, source: Source, options: WriteOptions): Promise<boolean>;
  /** Puts grouped writes on disk. Every other change does that first, but for `append`. */
  flush(): void;
  /** Makes a new file, where nothing relies on it before it is whole. */
  receive(path: string, chunks: Chunks, attributes: Attributes & Pick<Stat, "mtime">): Promise<void>;
  /** Renames to a free name in the same directory or in the state. False if that is on another file system. */
  move(from: string, to: string): boolean;
  /** Adds to a private file. After a failure or a crash, only part of the text may be there. */
  append(path: string, text: string): void;
  /** Replaces the file or symlink at the path. */
  symlink(path: string, target: string, owner: Owner): void;
  mkdir(path: string, attributes: Attributes): void;
  setAttributes(path: string, attributes: Attributes): void;
  /** Removes a file, a symlink or an empty directory. */
  remove(path: string): void;
  /** Removes a path, if it is there, and all below it. Not atomic. A mount point in it is an error. */
  removeAll(path: string): void;
  /** Locks the file, and leaves a note in it. Undefined if another process holds it. */
  lock(path: string, note: string): Disposable | undefined;
  isLocked(path: string): boolean;
  /** Does work on files with no more than a user's rights. */
  actAs<T>(user: Required<Owner>, work: () => T | Promise<T>): Promise<T>;

  /** Runs a command that changes the host. */
  run(argv: readonly string[], options?: ExecOptions): Promise<Exit>;
  /** Grows whenever one may have changed something, so that a cache can tell that it is out of date. */
  runs(): number;
  /** Runs a command that only reads, with untranslated output. */
  query(argv: readonly string[], options?: ExecOptions): Promise<Exit>;
}
