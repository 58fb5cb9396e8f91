import { join } from "@std/path/posix";
import { errorMessage, Failure } from "../errors.ts";
import { mountTable } from "./fs/files.ts";
import { isWithin } from "./fs/paths.ts";
import { withTimeout } from "./process/event_loop.ts";
import { exec, FULL_PATH } from "./process/exec.ts";
import { realSystem } from "./real.ts";
import { confinedSystem } from "./rooted.ts";
import SETUP_SCRIPT from "./sandbox.sh" with { type: "text" };
import type { ExecOptions, Exit, System } from "./system.ts";

/** The sandbox mounts new file systems here instead of copying the host's. */
const NEW_MOUNTS = ["/proc", "/sys", "/dev", "/run"];
const NAMESPACES = ["--mount", "--net", "--ipc", "--uts"];
/** These capabilities are dropped because no namespace confines what they allow. */
const DROPPED_CAPS = "-sys_time,-sys_module,-sys_boot,-sys_rawio,-mknod,-syslog,-mac_admin,-audit_control";
const SETUP_TIMEOUT_MS = 60_000;

/** A sandbox ends when its stdin closes, so this keeps it from the garbage collector until tend exits. */
const initProcesses: Deno.ChildProcess[] = [];

/** A sandbox is a copy-on-write view of the host's files, cut off from the host's processes and network. */
export interface Sandbox {
  files: System;
  /** These mounts could not be overlaid, and so cannot be written to. */
  readOnly: string[];
  run(argv: string[], options: ExecOptions): Promise<Exit>;
  /** Lists the paths that may differ from the host's, each after its directory. */
  touched(): string[];
}

/** The sandbox ends, with all that runs in it, when tend does. */
export async function openSandbox(): Promise<Sandbox> {
  if (Deno.build.os !== "linux" || !realSystem.privileged) throw sandboxError("it needs Linux, and root");
  const mounts = listMounts();
  const { pid, output } = await startInit([...mounts].flat());
  const runDir = `/proc/${pid}/root/run`;
  const enter = ["nsenter", `--target=${pid}`, ...NAMESPACES, `--pid=/proc/${pid}/ns/pid_for_children`]
    .concat("setpriv", `--bounding-set=${DROPPED_CAPS}`, "chroot", "/run/root");
  const trial = await exec([...enter, "true"]);
  if (!trial.ok) throw sandboxError(trial.stderr.trim());

  function walk(upper: string, path: string): string[] {
    const stat = realSystem.stat(upper);
    const names = stat?.type === "dir" ? realSystem.list(upper) : [];
    return [...stat ? [path] : [], ...names.flatMap((name) => walk(`${upper}/${name}`, join(path, name)))];
  }
  const paths = [...mounts.keys()];
  return {
    files: confinedSystem(`${runDir}/root`),
    readOnly: paths.filter((_path, index) => output.includes(`read-only ${index}\n`)),
    run: (argv, options) =>
      exec([...enter, ...argv], { ...options, env: { ...options.env, TMPDIR: "/run/tmp" } }),
    touched: () => paths.flatMap((path, index) => walk(`${runDir}/${index}/upper`, path)),
  };
}

/** Maps each mount point that the sandbox copies, outermost first, to ro or rw. */
function listMounts(): Map<string, string> {
  const mounts = new Map([["/", "rw"]]);
  for (const { path, line, options } of mountTable(realSystem)) {
    // Automounts are skipped, since looking at one would mount it.
    if (NEW_MOUNTS.some((dir) => isWithin(path, dir)) || line.includes(" - autofs ")) continue;
    mounts.set(path, options.slice(0, 2));
  }
  return new Map([...mounts].sort(([a], [b]) => a.length - b.length));
}

/** Starts the first process of the new namespaces, and resolves once sandbox.sh has set them up. */
async function startInit(mountArgs: string[]): Promise<{ pid: number; output: string }> {
  // setpriv needs the new /proc, where it looks up its capabilities by its PID in the new namespace.
  const flags = [...NAMESPACES, "--pid", "--fork", "--mount-proc", "--propagation=private"];
  let output = "";
  try {
    const child = new Deno.Command("unshare", {
      args: [...flags, "sh", "-c", `exec 2>&1\n${SETUP_SCRIPT}`, "sh", ...mountArgs],
      cwd: "/",
      clearEnv: true,
      env: { PATH: FULL_PATH },
      detached: true,
      stdin: "piped",
      stdout: "piped",
      stderr: "piped",
    }).spawn();
    initProcesses.push(child);
    const readUntilReady = async (): Promise<void> => {
      for await (const chunk of child.stdout.values({ preventCancel: true })) {
        output += new TextDecoder().decode(chunk);
        if (output.endsWith("ready\n")) return;
      }
      output += await new Response(child.stderr).text();
    };
    await withTimeout(SETUP_TIMEOUT_MS, readUntilReady());
    child.unref();
    if (output.endsWith("ready\n")) return { pid: child.pid, output };
  } catch (error) {
    output = errorMessage(error);
  }
  throw sandboxError(output.trim() || "a mount does not answer");
}

function sandboxError(cause: string): Failure {
  const remedy =
    "It needs namespaces, overlayfs, coreutils, and unshare, nsenter and setpriv from util-linux.";
  return new Failure(`cannot build the sandbox, so the script is not run: ${cause}`, remedy);
}
