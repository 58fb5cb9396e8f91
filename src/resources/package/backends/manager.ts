export interface Package {
  /** Residue is the configuration that a removed package left. Broken is half installed. */
  status: "installed" | "absent" | "residue" | "broken";
  /** What the package manager calls it, if it is there. */
  name?: string;
  version?: string;
  /** Whether it is there only as another's dependency. */
  automatic?: boolean;
  /** The installed package that stands in for a virtual name. */
  provider?: string;
}

export function isPresent(found: Pick<Package, "status"> | undefined): boolean {
  return found?.status === "installed" || found?.status === "broken";
}

/** The host's packages. Names are the system's own. */
export interface PackageManager {
  /** `quick` takes a package for wanted where only a second query would tell. */
  find(name: string, quick?: boolean): Promise<Package>;
  /** Never removes anything. Resolves to all that it added, dependencies included. */
  install(names: string[]): Promise<string[]>;
  markAutomatic(names: string[], automatic: boolean): Promise<void>;
  /** What removing these would remove as well. */
  dependants(names: string[]): Promise<string[]>;
  /** Those of the candidates that are mere dependencies, and that nothing would need once these are gone. */
  orphans(names: string[], candidates: string[]): Promise<string[]>;
  remove(names: string[]): Promise<void>;
  /** Removes the packages' configuration too, after saving it in the archive. */
  purge?(names: string[], archive: string): Promise<void>;
  /** No names means all. Resolves to the packages that changed. */
  upgrade(names: string[]): Promise<string[]>;
}
