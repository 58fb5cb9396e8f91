// The npm copy of the standard library has no types. These cover what the source uses.

declare module "@std/async/pool" {
  export function pooledMap<T, R>(limit: number, items: T[], map: (item: T) => Promise<R>): AsyncIterable<R>;
}

declare module "@std/bytes/concat" {
  export function concat(parts: Uint8Array[]): Uint8Array<ArrayBuffer>;
}

declare module "@std/bytes/equals" {
  export function equals(a: Uint8Array, b: Uint8Array): boolean;
}

declare module "@std/cli/parse-args" {
  export function parseArgs(args: string[], options: {
    boolean: string[];
    string: string[];
    collect: string[];
    alias: Record<string, string>;
    unknown(arg: string, key?: string): boolean;
  }): { _: string[]; [flag: string]: string | string[] | boolean | undefined };
}

declare module "@std/cli/prompt-secret" {
  export function promptSecret(message: string, options: { mask: string }): string | null;
}

declare module "@std/fmt/colors" {
  export function red(text: string): string;
  export function green(text: string): string;
  export function yellow(text: string): string;
  export function stripAnsiCode(text: string): string;
}

declare module "@std/fs/exists" {
  export function existsSync(path: string): boolean;
}

declare module "@std/fs/walk" {
  export function walkSync(root: string, options: { includeDirs: boolean }): Iterable<{ path: string }>;
}

declare module "@std/path/posix" {
  export function basename(path: string): string;
  export function dirname(path: string): string;
  export function fromFileUrl(url: string): string;
  export function globToRegExp(glob: string, options: { extended: boolean }): RegExp;
  export function join(...parts: string[]): string;
  export function relative(from: string, to: string): string;
  export function resolve(...parts: string[]): string;
  export function toFileUrl(path: string): URL;
}

declare module "@std/text/levenshtein-distance" {
  export function levenshteinDistance(a: string, b: string): number;
}

declare module "@std/toml/parse" {
  export function parse(text: string): unknown;
}

declare module "@std/yaml/parse" {
  export function parse(text: string): unknown;
}
