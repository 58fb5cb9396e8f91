import { equals } from "@std/bytes/equals";
import { dirname } from "@std/path/posix";
import { saveFile } from "../system/fs/files.ts";
import { FULL_PATH } from "../system/process/exec.ts";
import { builtExecutable, INSTALL_PATH, PACKAGE_PATH } from "../system/process/executable.ts";
import type { Context } from "./context.ts";

/** This text identifies a build of tend, since every build contains this line. */
const BUILD_MARKER = "tend: a Unix host configures itself";

/**
 * Copies the running program to where only root can change it, and resolves to that path. Resolves to undefined
 * if tend runs from source, or if another program has the name.
 */
export async function install(context: Context, options: { replace: boolean }): Promise<string | undefined> {
  const { system } = context;
  if (!system.live) return INSTALL_PATH;
  const self = builtExecutable();
  for (const path of [INSTALL_PATH, PACKAGE_PATH]) {
    if (self && system.resolve(path) === system.resolve(self)) return path;
  }
  const present = system.read(INSTALL_PATH);
  if (present && !isTend(present)) {
    return void context.say("warning", `${INSTALL_PATH} is not a build of tend, so it stays`);
  }
  const content = self && (options.replace || !present) ? system.read(self) : undefined;
  if (content && !(present && equals(present, content))) {
    await saveFile(system, INSTALL_PATH, { content, mode: 0o755 });
    context.say("changed", `installed ${INSTALL_PATH}`);
  }
  return present || content ? INSTALL_PATH : undefined;
}

/** Lists, as NAME=value, the variables that a scheduled run needs in order to behave like this one. */
export function jobEnvironment(context: Context): string[] {
  const host = context.hostName();
  const values = {
    TEND_ETCDIR: Deno.env.get("TEND_ETCDIR") && context.treeDir,
    TEND_STATEDIR: Deno.env.get("TEND_STATEDIR") && context.state().dir,
    TEND_CACHEDIR: context.system.live && Deno.env.get("TEND_CACHEDIR"),
    TEND_HOST: host !== context.state().hostName() && host,
    // tend.js looks for deno on PATH, and cron's PATH is short.
    PATH: !Deno.env.get("TEND_SELF") && !Deno.build.standalone && `${dirname(Deno.execPath())}:${FULL_PATH}`,
  };
  return Object.entries(values).filter(([, value]) => value).map(([name, value]) => `${name}=${value}`);
}

function isTend(program: Uint8Array): boolean {
  return new TextDecoder("latin1").decode(program).includes(BUILD_MARKER);
}
