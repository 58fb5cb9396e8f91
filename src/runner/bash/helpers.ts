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

/** In the usage, brackets mark what may be left out. The code calls `Host` before any await, to get its origin. */
type Helper = [
  usage: string,
  (words: string[], caller: Caller) => RpcResponse | void | Promise<RpcResponse | void>,
];

const FILE_VALUES = ["mode", "owner", "group", "validate", "reload", "restart"];
const FILE_SWITCHES = ["secret", "in-place", "replace-link", "allow-empty"];

const HELPERS: Record<string, Helper> = {
  config: ["KEY [DEFAULT]", ([key, fallback], { host }) => ({ output: host.config(key!, fallback) })],
  config_for: [
    "HOST KEY [DEFAULT]",
    ([name, key, fallback], { host }) => ({ output: host.config.for(name!)(key!, fallback) }),
  ],
  config_subkeys: ["KEY", ([key], { host }) => subkeys(host.config, key!)],
  config_subkeys_for: ["HOST KEY", ([name, key], { host }) => subkeys(host.config.for(name!), key!)],
  require: ["KEY", ([key], { host, scope }) => {
    if (host.config(key!, "") === "") throw missingKey(scope.layers, key!);
  }],
  file_template: ["NAME [KEY=VALUE]...", ([name, ...pairs], { scope }) => {
    const { content, location } = scope.share.open(shareName(name));
    return {
      output: renderBashtard(readAllLimited(content, location), location, new Map(pairs.map(parsePair))),
    };
  }],
  tend_file: ["PATH [OPTION]...", writeFile],
  pkg: ["VERB [NAME]...", ([verb, ...names], { host: { pkg } }) => {
    const call = checkVerb(verb!, {
      of: "pkg",
      verbs: ["install", "uninstall", "remove", "upgrade", "installed"],
    });
    if (call === "installed") return statusForAll(names.map(pkg.installed));
    return pkg[call === "uninstall" ? "remove" : call](...names).then(() => {});
  }],
  svc: ["VERB NAME...", ([verb, ...names], { host: { svc } }) => {
    const call = checkVerb(verb!, {
      of: "svc",
      verbs: ["start", "stop", "restart", "reload", "enable", "disable", "running"],
    });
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

export function callHelper([name = "", ...words]: string[], caller: Caller): ReturnType<Helper[1]> {
  const [usage, code] = HELPERS[name]!;
  const parts = usage.split(" ");
  const fewest = parts.filter((part) => !part.startsWith("[")).length;
  if (words.length >= fewest && (usage.endsWith("...") || words.length <= parts.length)) {
    return code(words, caller);
  }
  throw new Failure(
    `${name} got ${words.length < fewest ? "too few" : "too many"} words`,
    `Usage: ${name} ${usage}`,
  );
}

function subkeys(config: Config, key: string): RpcResponse {
  return { output: config.subkeys(key).map((name) => `${name}\n`).join("") };
}

function parsePair(word: string, index: number): [string, string] {
  const at = word.indexOf("=");
  if (at > 0) return [word.slice(0, at), word.slice(at + 1)];
  // The word is not quoted: it could be half of a password.
  throw new Failure(
    `pair ${index + 1} of file_template is not KEY=VALUE`,
    "Put a value that has spaces in quotes.",
  );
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
      throw new Failure(
        `tend_file has no option ${word}`,
        `${didYouMean(word, known)}Options: ${known.join(", ")}.`,
      );
    },
  });
  const [path, ...more] = flags._;
  if (path === undefined || more.length > 0) {
    throw new Failure("tend_file takes one path", "Put it in quotes.");
  }
  const { system } = scope.engine;
  // Most likely, what was to fill the pipe has failed.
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
