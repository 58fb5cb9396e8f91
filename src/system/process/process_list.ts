import { readText } from "../fs/files.ts";
import { realSystem as system } from "../real.ts";

export interface RunningProcess {
  pid: number;
  /** This is the real user, so that no setuid program passes for root's. */
  uid: number;
  argv: string[];
}

/** Lists the other processes that tend can see. */
export async function listProcesses(): Promise<RunningProcess[]> {
  const all = Deno.build.os === "linux"
    ? system.list("/proc").filter((name) => /^\d+$/.test(name)).flatMap(readFromProc)
    : await readFromPs();
  return all.filter(({ pid }) => pid !== Deno.pid);
}

/** Lists a process's working directory and its open files. */
export async function listOpenPaths(pid: number): Promise<string[]> {
  if (Deno.build.os !== "linux") {
    const { stdout } = await system.query(["procstat", "-f", String(pid)]);
    return stdout.split("\n").flatMap((line) => / (\/.*?) *$/.exec(line)?.[1] ?? []);
  }
  const descriptors = unlessGone(() => system.list(`/proc/${pid}/fd`)) ?? [];
  return ["cwd", ...descriptors.map((it) => `fd/${it}`)].flatMap((name) =>
    unlessGone(() => system.readLink(`/proc/${pid}/${name}`)) ?? []
  );
}

/** Gives the value of one of a process's environment variables. Only Linux shows them. */
export function readVariable(pid: number, name: string): string | undefined {
  const pairs = unlessGone(() => readText(system, `/proc/${pid}/environ`))?.split("\0");
  return pairs?.find((it) => it.startsWith(`${name}=`))?.slice(name.length + 1);
}

function readFromProc(pid: string): RunningProcess[] {
  const [status, words] = ["status", "cmdline"].map((it) =>
    unlessGone(() => readText(system, `/proc/${pid}/${it}`))
  );
  const uid = /^Uid:\s+(\d+)/m.exec(status ?? "")?.[1];
  return uid && words ? [{ pid: Number(pid), uid: Number(uid), argv: words.split("\0") }] : [];
}

async function readFromPs(): Promise<RunningProcess[]> {
  const { stdout } = await system.query(["ps", "-axww", "-o", "pid=", "-o", "ruid=", "-o", "args="]);
  return stdout.trim().split("\n").map((line) => {
    const [pid, uid, ...argv] = line.trim().split(/ +/);
    return { pid: Number(pid), uid: Number(uid), argv };
  });
}

/** A process may end at any time, and /proc may hide those of other users. */
function unlessGone<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
