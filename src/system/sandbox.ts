import { join } from "@std/path/posix";
import { errorMessage, Failure } from "../errors.ts";
import { mountTable } from "./fs/files.ts";
import { isWithin } from "./fs/paths.ts";
import { withTimeout } from "./process/event_loop.ts";
import { exec, FULL_PATH } from "./process/exec.ts";
import { realSystem } from "./real.ts";
import { confinedSystem } from "./rooted.ts";
import SETUP from "./sandbox.sh" with { type: "text" };
import type { ExecOptions, Exit, System } from "./system.ts";

/** The sandbox has its own of these. */
const FRESH = ["/proc", "/sys", "/dev", "/run"];
const NAMESPACES = ["--mount", "--net", "--ipc", "--uts"];
/** No namespace confines what these allow. */
const DROPPED = "-sys_time,-sys_module,-sys_boot,-sys_rawio,-mknod,-syslog,-mac_admin,-audit_control";
const SETUP_MS = 60_000;

/** A copy of the host's files that costs nothing until it is written to, with no way to its processes or network. */
export interface Sandbox {
  files: System;
  /** Mounts that could not be overlaid, and so cannot be written to. */
  readOnly: string[];
  run(argv: string[], options: ExecOptions): Promise<Exit>;
  /** The paths that may differ from the host's, each after its directory. */
  touched(): string[];
}

/** It ends, with all that runs in it, when tend does. */
export async function openSandbox(): Promise<Sandbox> {
  if (Deno.build.os !== "linux" || !realSystem.privileged) throw refusal("it needs Linux, and root");
  const mounts = mountsOf(realSystem);
  const { pid, said } = await hold([...mounts].flat());
  const inside = `/proc/${pid}/root/run`;
  const enter = ["nsenter", `--target=${pid}`, ...NAMESPACES, `--pid=/proc/${pid}/ns/pid_for_children`]
    .concat("setpriv", `--bounding-set=${DROPPED}`, "chroot", "/run/root");
  const trial = await exec([...enter, "true"]);
  if (!trial.ok) throw refusal(trial.stderr.trim());

  function walk(upper: string, path: string): string[] {
    const stat = realSystem.stat(upper);
    const names = stat?.type === "dir" ? realSystem.list(upper) : [];
    return [...stat ? [path] : [], ...names.flatMap((name) => walk(`${upper}/${name}`, join(path, name)))];
  }
  const paths = [...mounts.keys()];
  return {
    files: confinedSystem(`${inside}/root`),
    readOnly: paths.filter((_path, index) => said.includes(`read-only ${index}\n`)),
    run: (argv, options) =>
      exec([...enter, ...argv], { ...options, env: { ...options.env, TMPDIR: "/run/tmp" } }),
    touched: () => paths.flatMap((path, index) => walk(`${inside}/${index}/upper`, path)),
  };
}

/** Each mount point that can be reached, outermost first, with ro or rw. */
function mountsOf(system: System): Map<string, string> {
  const mounts = new Map([["/", "rw"]]);
  for (const { path, line, options } of mountTable(system)) {
    // To look at an automount is to mount it.
    if (FRESH.some((dir) => isWithin(path, dir)) || line.includes(" - autofs ")) continue;
    mounts.set(path, options.slice(0, 2));
  }
  return new Map([...mounts].sort(([a], [b]) => a.length - b.length));
}

/** Starts the process that holds the namespaces, and resolves once they are ready. */
async function hold(words: string[]): Promise<{ pid: number; said: string }> {
  let said = "";
  try {
    const child = new Deno.Command("unshare", {
      args: [
        ...NAMESPACES,
        "--pid",
        "--fork",
        // setpriv looks up its own capabilities there, by its number in the new namespace.
        "--mount-proc",
        "--propagation=private",
        "sh",
        "-c",
        `exec 2>&1\n${SETUP}`,
        "sh",
        ...words,
      ],
      cwd: "/",
      clearEnv: true,
      env: { PATH: FULL_PATH },
      detached: true,
      stdin: "piped",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
    holders.push(child);
    const listen = async (): Promise<void> => {
      for await (const chunk of child.stdout.values({ preventCancel: true })) {
        said += new TextDecoder().decode(chunk);
        if (said.endsWith("ready\n")) return;
      }
      said += await new Response(child.stderr).text();
    };
    await withTimeout(SETUP_MS, listen());
    child.unref();
    if (said.endsWith("ready\n")) return { pid: child.pid, said };
  } catch (error) {
    said = errorMessage(error);
  }
  throw refusal(said.trim() || "a mount does not answer");
}

/** Kept, so that their pipes stay open. */
const holders: Deno.ChildProcess[] = [];

function refusal(cause: string): Failure {
  return new Failure(
    `cannot build the sandbox, so the script is not run: ${cause}`,
    "It needs namespaces, overlayfs, coreutils, and unshare, nsenter and setpriv from util-linux.",
  );
}
