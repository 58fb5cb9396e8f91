export interface Package {
  /** "residue" means that only its configuration files are left, and "broken" that it is half installed. */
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

/** Manages the host's packages, under the names that this system gives them. */
export interface PackageManager {
  /** With `quick`, `automatic` is false wherever finding it out would take a second query. */
  find(name: string, quick?: boolean): Promise<Package>;
  /** Never removes anything. Resolves to all that it added, dependencies included. */
  install(names: string[]): Promise<string[]>;
  markAutomatic(names: string[], automatic: boolean): Promise<void>;
  /** Lists what removing these would remove as well. */
  dependants(names: string[]): Promise<string[]>;
  /** Picks the candidates that are only dependencies, and that nothing would need once `names` are gone. */
  orphans(names: string[], candidates: string[]): Promise<string[]>;
  remove(names: string[]): Promise<void>;
  /** Removes the packages' configuration too, after saving it in the archive. */
  purge?(names: string[], archive: string): Promise<void>;
  /** Upgrades everything if there are no names. Resolves to the packages that changed. */
  upgrade(names: string[]): Promise<string[]>;
}
