import { Failure } from "../errors.ts";
import type { Setting, Settings } from "../text/key_value.ts";

export interface Layer {
  /** The source is the path of a file, "built-in" or "--set". */
  source: string;
  /** There are no settings if the file does not exist. */
  settings?: Settings;
}

export interface LayerSources {
  /** Both `tree` and `playbook` are the paths of directories. */
  tree: string;
  playbook?: string;
  host: string;
  roles: readonly string[];
  secrets: readonly Layer[];
  osKeys: readonly string[];
  /** Bashtard calls the file os.d/KEY by this alias. A file of that name counts just before os.d/KEY. */
  osAlias: { key: string; alias: string };
  overrides: Settings;
}

/** The location is FILE:LINE, or the source of a layer that is not a file. */
type LocatedSetting = Setting & { location: string };

const MAX_REFERENCES = 100;

const BUILT_IN = new Map<string, Record<string, string>>([
  ["defaults", {
    "fs.etcdir": "/etc",
    "fs.bindir": "/usr/local/bin",
    "tend.keep_runs": "100",
    "tend.keep_days": "90",
  }],
  ["freebsd", { "fs.etcdir": "/usr/local/etc" }],
]);

/** Lists the layers of configuration. A later one overrides those before it. */
export function buildLayers(sources: LayerSources, read: (path: string) => Layer): Layer[] {
  const dirs = sources.playbook ? [`${sources.playbook}/etc`, sources.tree] : [sources.tree];
  const builtIn = ["defaults", ...sources.osKeys].flatMap((key) => Object.entries(BUILT_IN.get(key) ?? {}));
  const { key: aliased, alias } = sources.osAlias;
  const osFiles = (dir: string): string[] =>
    sources.osKeys.flatMap((key) =>
      key === aliased && !sources.osKeys.includes(alias) && read(`${dir}/${alias}`).settings
        ? [alias, key]
        : key
    ).map((key) => `${dir}/${key}`);
  const files = [
    ...dirs.flatMap((dir) => [`${dir}/defaults`, ...osFiles(`${dir}/os.d`)]),
    ...sources.roles.map((role) => `${sources.tree}/roles.d/${role}/defaults`),
    ...dirs.map((dir) => `${dir}/hosts.d/${sources.host}`),
  ];
  return [
    { source: "built-in", settings: new Map(builtIn.map(([key, value]) => [key, { value }])) },
    ...files.map(read),
    ...sources.secrets,
    { source: "--set", settings: sources.overrides },
  ];
}

export function findWinningSetting(layers: readonly Layer[], key: string): LocatedSetting | undefined {
  const layer = layers.findLast(({ settings }) => settings?.has(key));
  const setting = layer?.settings?.get(key);
  return layer && setting &&
    { ...setting, location: setting.line ? `${layer.source}:${setting.line}` : layer.source };
}

/** Follows any references from the key, and returns the setting at their end. */
export function resolveSetting(layers: readonly Layer[], key: string): LocatedSetting | undefined {
  const visited = [key];
  let found = findWinningSetting(layers, key);
  while (found?.reference) {
    const { value: next, location } = found;
    found = visited.includes(next) ? undefined : findWinningSetting(layers, next);
    const problem = visited.includes(next) ? "which leads back to it" : "which is not set";
    if (!found) throw new Failure(`${location}: ${visited.at(-1)} refers to the key "${next}", ${problem}`);
    if (visited.push(next) > MAX_REFERENCES + 1) {
      const remedy = "Refer to the last key directly.";
      throw new Failure(`${key} leads through over ${MAX_REFERENCES} references`, remedy);
    }
  }
  return found;
}

export function listKeys(layers: readonly Layer[]): string[] {
  return [...new Set(layers.flatMap(({ settings }) => [...settings?.keys() ?? []]))].sort();
}

export function revealValue(setting: Setting): string {
  return setting.secret?.() ?? setting.value;
}
