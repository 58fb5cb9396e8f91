import { Failure } from "../errors.ts";
import type { Setting, Settings } from "../text/key_value.ts";

export interface Layer {
  /** A file's path, "built-in" or "--set". */
  source: string;
  /** Undefined if the file does not exist. */
  settings?: Settings;
}

export interface LayerSources {
  tree: string;
  /** The playbook's directory. */
  playbook?: string;
  host: string;
  roles: readonly string[];
  secrets: readonly Layer[];
  osKeys: readonly string[];
  /** Bashtard's name for one of those files, which counts just before it, and only where it exists. */
  osAlias: { key: string; alias: string };
  overrides: Settings;
}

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

/** Every layer of a scope, weakest first. */
export function buildLayers(scope: LayerSources, read: (path: string) => Layer): Layer[] {
  const dirs = scope.playbook ? [`${scope.playbook}/etc`, scope.tree] : [scope.tree];
  const builtIn = ["defaults", ...scope.osKeys].flatMap((key) => Object.entries(BUILT_IN.get(key) ?? {}));
  const { key: aliased, alias } = scope.osAlias;
  const osFiles = (dir: string): string[] =>
    scope.osKeys.flatMap((key) =>
      key === aliased && !scope.osKeys.includes(alias) && read(`${dir}/${alias}`).settings
        ? [alias, key]
        : key
    ).map((key) => `${dir}/${key}`);
  const files = [
    ...dirs.flatMap((dir) => [`${dir}/defaults`, ...osFiles(`${dir}/os.d`)]),
    ...scope.roles.map((role) => `${scope.tree}/roles.d/${role}/defaults`),
    ...dirs.map((dir) => `${dir}/hosts.d/${scope.host}`),
  ];
  return [
    { source: "built-in", settings: new Map(builtIn.map(([key, value]) => [key, { value }])) },
    ...files.map(read),
    ...scope.secrets,
    { source: "--set", settings: scope.overrides },
  ];
}

/** The setting that wins, and where it stands. */
export function findWinningSetting(
  layers: readonly Layer[],
  key: string,
): (Setting & { place: string }) | undefined {
  const layer = layers.findLast(({ settings }) => settings?.has(key));
  const setting = layer?.settings?.get(key);
  return layer && setting &&
    { ...setting, place: setting.line ? `${layer.source}:${setting.line}` : layer.source };
}

/** A key's value, at the end of any references, and where that is set. */
export function resolveSetting(
  layers: readonly Layer[],
  key: string,
): (Setting & { place: string }) | undefined {
  const trail = [key];
  let found = findWinningSetting(layers, key);
  while (found?.reference) {
    const { value: next, place } = found;
    found = trail.includes(next) ? undefined : findWinningSetting(layers, next);
    const problem = trail.includes(next) ? "which leads back to it" : "which is not set";
    if (!found) throw new Failure(`${place}: ${trail.at(-1)} refers to the key "${next}", ${problem}`);
    if (trail.push(next) > MAX_REFERENCES + 1) {
      throw new Failure(
        `${key} leads through over ${MAX_REFERENCES} references`,
        "Refer to the last key directly.",
      );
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
