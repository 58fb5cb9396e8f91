// Each Bash helper that tend answers is a call of the `Host` that a TypeScript playbook gets.

import { parseArgs } from "@std/cli/parse-args";
import type { Config, Host } from "../../api.ts";
import { absolutePath, checkVerb, shareName } from "../../engine/schema.ts";
import type { Scope } from "../../engine/scope.ts";
import { didYouMean, Failure } from "../../errors.ts";
import { readAllLimited } from "../../system/fs/source.ts";
import type { RpcResponse } from "../../system/process/bash_rpc.ts";
import { missingKey } from "../../tree/config.ts";
import { renderBashtard } from "../../tree/template.ts";

interface Caller {
  host: Host;
  scope: Scope;
  input?: Uint8Array;
}

type Answer = RpcResponse | void | Promise<RpcResponse | void>;
/** In the usage, brackets mark what may be left out. The code calls `Host` before any await, to get its origin. */
type Helper = [usage: string, code: (words: string[], caller: Caller) => Answer];

const PKG_VERBS = ["install", "uninstall", "remove", "upgrade", "installed"] as const;
const SVC_VERBS = ["start", "stop", "restart", "reload", "enable", "disable", "running"] as const;
const FILE_VALUES = ["mode", "owner", "group", "validate", "reload", "restart"];
const FILE_SWITCHES = ["secret", "in-place", "replace-link", "allow-empty"];

const HELPERS: Record<string, Helper> = {
  config: ["KEY [DEFAULT]", ([key, fallback], { host }) => ({ output: host.config(key!, fallback) })],
  config_for: ["HOST KEY [DEFAULT]", ([name, key, fallback], { host }) => {
    return { output: host.config.for(name!)(key!, fallback) };
  }],
  config_subkeys: ["KEY", ([key], { host }) => subkeys(host.config, key!)],
  config_subkeys_for: ["HOST KEY", ([name, key], { host }) => subkeys(host.config.for(name!), key!)],
  require: ["KEY", ([key], { host, scope }) => {
    if (host.config(key!, "") === "") throw missingKey(scope.layers, key!);
  }],
  file_template: ["NAME [KEY=VALUE]...", ([name, ...pairs], { scope }) => {
    const { content, location } = scope.share.open(shareName(name));
    const template = readAllLimited(content, location);
    return { output: renderBashtard(template, location, new Map(pairs.map(parsePair))) };
  }],
  tend_file: ["PATH [OPTION]...", writeFile],
  pkg: ["VERB [NAME]...", ([verb, ...names], { host: { pkg } }) => {
    const call = checkVerb(verb!, { of: "pkg", verbs: PKG_VERBS });
    if (call === "installed") return statusForAll(names.map(pkg.installed));
    return pkg[call === "uninstall" ? "remove" : call](...names).then(() => {});
  }],
  svc: ["VERB NAME...", ([verb, ...names], { host: { svc } }) => {
    const call = checkVerb(verb!, { of: "svc", verbs: SVC_VERBS });
    return statusForAll(names.map((name) => svc[call](name)));
  }],
  die: ["[MESSAGE]...", (words) => {
    throw new Failure(words.slice(words[0] === "-i" ? 2 : 0).join(" ") || "die was called");
  }],
  debug: logger("debug"),
  info: logger("info"),
  notice: logger("info"),
  warn: logger("warn"),
  crit: logger("warn"),
  alert: logger("warn"),
  emerg: logger("warn"),
};

export function callHelper([name = "", ...words]: string[], caller: Caller): Answer {
  const [usage, code] = HELPERS[name]!;
  const parts = usage.split(" ");
  const fewest = parts.filter((part) => !part.startsWith("[")).length;
  const most = usage.endsWith("...") ? Infinity : parts.length;
  if (words.length >= fewest && words.length <= most) return code(words, caller);
  const problem = `${name} got ${words.length < fewest ? "too few" : "too many"} words`;
  throw new Failure(problem, `Usage: ${name} ${usage}`);
}

function subkeys(config: Config, key: string): RpcResponse {
  return { output: config.subkeys(key).map((name) => `${name}\n`).join("") };
}

function parsePair(word: string, index: number): [string, string] {
  const at = word.indexOf("=");
  if (at > 0) return [word.slice(0, at), word.slice(at + 1)];
  // The error does not show the word, since it could be half of a password.
  const remedy = "Put a value that has spaces in quotes.";
  throw new Failure(`pair ${index + 1} of file_template is not KEY=VALUE`, remedy);
}

async function statusForAll(results: Promise<unknown>[]): Promise<RpcResponse> {
  return { status: (await Promise.all(results)).every(Boolean) ? 0 : 1 };
}

function logger(level: keyof Host["log"]): Helper {
  return ["[LABEL] [MESSAGE]...", (words, { host, scope }) => {
    const [label, ...message] = words.length > 1 ? words : [scope.playbook, ...words];
    host.log[level](`${label === scope.playbook ? "" : `${label}: `}${message.join(" ")}`);
  }];
}

async function writeFile(words: string[], { host, scope, input }: Caller): Promise<void> {
  const known = [...FILE_VALUES, ...FILE_SWITCHES].map((name) => `--${name}`);
  const flags = parseArgs(words, {
    string: ["_", ...FILE_VALUES],
    boolean: FILE_SWITCHES,
    collect: FILE_VALUES,
    alias: {},
    unknown(word, key) {
      if (key === undefined) return true;
      const remedy = `${didYouMean(word, known)}Options: ${known.join(", ")}.`;
      throw new Failure(`tend_file has no option ${word}`, remedy);
    },
  });
  if (flags._.length !== 1) throw new Failure("tend_file takes one path", "Put it in quotes.");
  const path = flags._[0]!;
  const { system } = scope.engine;
  // Empty input most likely means that the command before the pipe has failed.
  if (!input?.length && !flags["allow-empty"] && system.open(system.resolve(absolutePath(path)))?.size) {
    throw new Failure(`tend_file got no content for ${path}`, "If it is to be emptied, give --allow-empty.");
  }
  const all = (name: string): string[] => flags[name] as string[] | undefined ?? [];
  await host.file.write(path, input ?? "", {
    mode: all("mode").at(-1),
    owner: all("owner").at(-1),
    group: all("group").at(-1),
    validate: all("validate").map(splitWords).at(-1),
    reload: all("reload"),
    restart: all("restart"),
    secret: flags.secret === true,
    inPlace: flags["in-place"] === true,
    replaceLink: flags["replace-link"] === true,
  });
}

/** Splits at spaces outside quotes. Nothing is expanded. */
function splitWords(command: string): string[] {
  const words = command.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}
