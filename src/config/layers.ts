import type { Settings } from "./key_value.ts";

export interface Layer {
  /** A file's path, "built-in" or "--set". */
  source: string;
  /** Undefined if the file does not exist. */
  settings?: Settings;
}

export interface Scope {
  tree: string;
  /** The playbook's directory. */
  playbook?: string;
  host: string;
  osKeys: readonly string[];
  overrides: Settings;
}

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
export function layersOf(scope: Scope, read: (path: string) => Layer): Layer[] {
  const dirs = scope.playbook ? [`${scope.playbook}/etc`, scope.tree] : [scope.tree];
  const builtIn = ["defaults", ...scope.osKeys].flatMap((key) => Object.entries(BUILT_IN.get(key) ?? {}));
  const files = [
    ...dirs.flatMap((dir) => [`${dir}/defaults`, ...scope.osKeys.map((key) => `${dir}/os.d/${key}`)]),
    ...dirs.map((dir) => `${dir}/hosts.d/${scope.host}`),
  ];
  return [
    { source: "built-in", settings: new Map(builtIn.map(([key, value]) => [key, { value }])) },
    ...files.map(read),
    { source: "--set", settings: scope.overrides },
  ];
}

/** The value that wins, and where it is set. */
export function lookUp(layers: readonly Layer[], key: string): { value: string; place: string } | undefined {
  const layer = layers.findLast(({ settings }) => settings?.has(key));
  const setting = layer?.settings?.get(key);
  return layer && setting &&
    { value: setting.value, place: setting.line ? `${layer.source}:${setting.line}` : layer.source };
}

export function keysOf(layers: readonly Layer[]): string[] {
  return [...new Set(layers.flatMap(({ settings }) => [...settings?.keys() ?? []]))].sort();
}
