import { Failure, usageError } from "../../errors.ts";
import { noSuchPlaybook } from "../../runner/load.ts";
import { lock } from "../../state/lock.ts";
import { parseSetting, splitPair, withSetting } from "../../text/key_value.ts";
import { missingKey } from "../../tree/config.ts";
import { findWinningSetting, type Layer, resolveSetting } from "../../tree/layers.ts";
import type { Tree } from "../../tree/tree.ts";
import type { Command } from "../command.ts";
import { allKeys } from "../command_spec.ts";
import { findKeyOwner, warnIfMistyped } from "../config_keys.ts";
import type { Context } from "../context.ts";
import { columns } from "../output.ts";

export const variable: Command = {
  name: "var",
  operands: "KEY [VALUE]",
  count: [1, 2],
  summary: "print a config value, or set it for this host",
  examples: ["var ssh.port 2222", "var --explain ssh.port"],
  names: allKeys,
  flags: [
    {
      name: "playbook",
      short: "p",
      value: "NAME",
      summary: "as this playbook sees it; ssh for ssh.port by default",
      names: (tree) => tree.playbookNames(),
    },
    { name: "explain", summary: "show every layer, and mark the one that wins" },
  ],
  async run(context) {
    const [given = "", value] = context.input.operands;
    const [key] = parseSetting([given, ""]);
    if (value === undefined && key.includes("=")) {
      throw usageError("a key has no =", "To set one, write: tend var KEY VALUE");
    }
    const tree = context.tree();
    const named = context.flag("playbook");
    if (named !== undefined && !tree.has(named)) throw noSuchPlaybook(tree, named);
    const playbook = named ?? findKeyOwner(tree, key);
    if (value !== undefined) await set(context, tree, { key: given, value, playbook });

    const layers = tree.layers(playbook);
    const found = resolveSetting(layers, key);
    if (context.has("explain")) context.output.print(explain(layers, key));
    if (!found) throw missingKey(layers, key);
    const printsValue = value === undefined && !context.has("explain");
    if (found.secret && printsValue) throw new Failure(`${key} is a secret`, "See `tend secret get`.");
    if (found.secret && value !== undefined) {
      context.say("warning", `the secret in ${found.location} wins over it`);
    }
    if (printsValue) context.output.printValue(found.value);
    return {
      key,
      value: found.value,
      source: found.location,
      layers: context.has("explain")
        ? layers.map(({ source, settings }) => ({ source, exists: !!settings, ...settings?.get(key) }))
        : undefined,
    };
  },
};

async function set(
  context: Context,
  tree: Tree,
  { key, value, playbook }: { key: string; value: string; playbook?: string },
): Promise<void> {
  const [readKey, readValue] = splitPair(`${key}=${value}`) ?? [];
  if (readKey !== key || key.startsWith("#") || readValue === undefined) {
    throw usageError(
      `cannot set "${key}" to that`,
      "Give the key and the value as two arguments of one line each. A key has no = and does not start with #.",
    );
  }
  using _lock = lock(context.state());
  warnIfMistyped(context, tree, { key: parseSetting([key, ""])[0], playbook });
  const path = `${tree.dir}/hosts.d/${tree.host}`;
  if (await tree.edit(path, (file) => withSetting(file, key, readValue))) {
    context.say("changed", `set ${key} in ${tree.system.locate(path)}`);
  }
}

function explain(layers: Layer[], key: string): string[] {
  const winner = layers.findLast(({ settings }) => settings?.has(key));
  return columns(layers.map((layer) => {
    const found = findWinningSetting([layer], key);
    const absence = layer.settings ? "(not set)" : "(no file)";
    const setting = found ? `${key}${found.reference ? "&" : ""}=${found.value}` : absence;
    return [`${layer === winner ? "*" : " "} ${found?.location ?? layer.source}`, setting];
  }));
}
