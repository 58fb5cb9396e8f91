import type { Package, PackageManager } from "./manager.ts";

/** A row of a package manager's database. Several may have one name, as kernels do. */
export interface Installed extends Pick<Package, "status" | "automatic"> {
  name: string;
  version: string;
  /** Its other spellings, such as with an architecture or without a category. */
  aliases?: string[];
  /** The virtual names that it stands in for. */
  provides?: string[];
  /** Differs once the same version has been built again. */
  build?: string;
}

/** What needs the index. An upgrade without names is of everything. */
export type Fetching = "install" | "upgrade";

/** One package manager's commands and formats. core.ts makes a `PackageManager` of it. */
export interface Driver {
  /** The system, as in "a Debian package name". */
  system: string;
  /** Admits nothing that the program would take for an option, a pattern or a file. */
  names: RegExp;
  /** The one bulk query. It uses no network and changes nothing. */
  read(): Installed[] | Promise<Installed[]>;
  /** The names of mere dependencies, where `read` cannot tell. */
  readAutomatic?(): Promise<string[]>;
  /** Whether a refresh is to wait until a rehearsal fails. */
  sparesIndex?(verb: Fetching): boolean;
  refresh(): Promise<unknown>;
  /** Resolves to the packages that it would remove. Throws if it cannot be done. */
  rehearse(verb: Fetching, names: string[]): Promise<string[]>;
  perform(verb: Fetching, names: string[]): Promise<unknown>;
  remove(names: string[]): Promise<unknown>;
  mark(names: string[], automatic: boolean): Promise<unknown>;
  /** What needs these, at least directly. It may repeat them. */
  dependants(names: string[]): Promise<string[]>;
  /** What the program itself would clear away once these are gone, where it protects more than is needed. */
  unneeded?(names: string[]): Promise<string[]>;
  purge?: PackageManager["purge"];
}

/** The first group of each match. */
export function captures(text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), ([, first = ""]) => first);
}
