export interface Package {
  /** Residue is the configuration that a removed package left. Broken is half installed. */
  status: "installed" | "absent" | "residue" | "broken";
  version?: string;
  /** Whether it is there only as another's dependency. */
  automatic?: boolean;
  /** The installed package that stands in for a virtual name. */
  provider?: string;
}

export function isPresent(found: Pick<Package, "status"> | undefined): boolean {
  return found?.status === "installed" || found?.status === "broken";
}

/** One system's package manager. Names are the system's own. */
export interface PackageManager {
  find(name: string): Promise<Package>;
  /** Never removes anything. Resolves to all that it added, dependencies included. */
  install(names: string[]): Promise<string[]>;
  markAutomatic(names: string[], automatic: boolean): Promise<void>;
  /** What removing these would remove as well. */
  dependants(names: string[]): Promise<string[]>;
  /** The dependencies that nothing would need once these are gone. */
  orphans(names: string[]): Promise<string[]>;
  remove(names: string[]): Promise<void>;
  /** Removes the packages' configuration too, after saving it in the archive. */
  purge(names: string[], archive: string): Promise<void>;
  /** No names means all. Resolves to the packages that changed. */
  upgrade(names: string[]): Promise<string[]>;
}
