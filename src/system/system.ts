export interface Stat {
  type: "file" | "dir" | "link" | "special";
  mode: number;
  uid: number;
  gid: number;
  /** Differs once the file has been rewritten. */
  stamp: string;
}

export interface Owner {
  uid?: number;
  gid?: number;
}

export interface Attributes extends Owner {
  mode: number;
}

export interface WriteOptions extends Attributes {
  /** Sees the finished temporary file; a throw leaves the old file in place. */
  validate?: (staged: string) => Promise<void>;
}

export interface ExecOptions {
  cwd?: string;
  env?: Readonly<Record<string, string>>;
  /** In seconds. */
  timeout?: number;
}

export interface Exit {
  ok: boolean;
  code: number;
  stdout: string;
  stderr: string;
}

/**
 * The only way to files and processes. Paths are absolute, as the managed host sees them. Each change
 * is atomic and on disk when the call returns.
 */
export interface System {
  /** False where there are only files: callers skip packages, services and commands. */
  readonly live: boolean;
  /** Whether tend runs as root. */
  readonly privileged: boolean;

  /** Where the path is on the machine that runs tend, for messages and imports. */
  locate(path: string): string;
  /** The path with every symlink followed. It need not exist. */
  resolve(path: string): string;
  /** Describes a symlink itself, not its target. */
  stat(path: string): Stat | undefined;
  read(path: string): Uint8Array | undefined;
  readLink(path: string): string;
  /** Sorted names; none if the directory is missing. */
  list(path: string): string[];

  /** Replaces the file or symlink at the path. */
  write(path: string, content: Uint8Array, options: WriteOptions): Promise<void>;
  /** Replaces the file or symlink at the path. */
  symlink(path: string, target: string, owner: Owner): void;
  mkdir(path: string, attributes: Attributes): void;
  setAttributes(path: string, attributes: Attributes): void;
  /** Removes a file, a symlink or an empty directory. */
  remove(path: string): void;
  /** Locks the file until the process ends. False if another process holds it. */
  lock(path: string): boolean;

  /** Runs a command that changes the host. */
  run(argv: readonly string[], options?: ExecOptions): Promise<Exit>;
  /** Runs a command that only reads, with untranslated output. */
  query(argv: readonly string[], options?: ExecOptions): Promise<Exit>;
}
