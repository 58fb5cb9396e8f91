import { equals } from "@std/bytes/equals";
import { dirname } from "@std/path/posix";
import { saveFile } from "../system/fs/files.ts";
import { FULL_PATH } from "../system/process/exec.ts";
import { builtExecutable } from "../system/process/executable.ts";
import type { Context } from "./context.ts";

const INSTALLED = "/usr/local/bin/tend";
/** Where a package would put it. */
const PACKAGED = "/usr/bin/tend";
/** Every build holds this text, since it holds this line. */
const MARK = "tend: a Unix host configures itself";

/**
 * Puts the running file where root alone controls it, and resolves to that path. Undefined where it
 * cannot: tend runs from source, or another program has the name.
 */
export async function install(
  context: Context,
  { replace }: { replace: boolean },
): Promise<string | undefined> {
  const { system } = context;
  if (!system.live) return INSTALLED;
  const self = builtExecutable();
  const home = self && [INSTALLED, PACKAGED].find((path) => system.resolve(path) === system.resolve(self));
  if (home) return home;
  const present = system.read(INSTALLED);
  if (present && !isTend(present)) {
    return void context.say("warning", `${INSTALLED} is not a build of tend, so it stays`);
  }
  const content = self && (replace || !present) ? system.read(self) : undefined;
  if (content && !(present && equals(present, content))) {
    await saveFile(system, INSTALLED, { content, mode: 0o755 });
    context.say("changed", `installed ${INSTALLED}`);
  }
  return present || content ? INSTALLED : undefined;
}

/** The variables that a scheduled run needs in order to be the same as this one, as NAME=value. */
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
  return new TextDecoder("latin1").decode(program).includes(MARK);
}
