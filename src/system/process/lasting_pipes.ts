// A process that writes to a pipe without a reader dies of SIGPIPE, as dpkg would in the middle of a package. So a
// shell holds a command's pipes open beside tend, and discards what comes through them if tend is killed.

import { lazy } from "../lazy.ts";
import type { PipeReader } from "./output.ts";

const SYMBOLS = {
  pipe2: { parameters: ["buffer", "i32"], result: "i32" },
  dup: { parameters: ["i32"], result: "i32" },
  dup3: { parameters: ["i32", "i32", "i32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  read: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  poll: { parameters: ["buffer", "usize", "i32"], result: "i32" },
  pollInThread: { name: "poll", parameters: ["buffer", "usize", "i32"], result: "i32", nonblocking: true },
} as const;
const IS_FREEBSD = Deno.build.os === "freebsd";
const O_CLOEXEC = IS_FREEBSD ? 0x100000 : 0x80000;
const POLLIN = 1;
/** A wait cannot be cancelled, so this is how long a pipe stays open once tend has stopped reading it. */
const POLL_MS = 100;
const CHUNK_BYTES = 65536;
/** A pipe holds no more than this, so whatever follows comes from a daemon that the command has left behind. */
const MAX_BUFFERED_CHUNKS = 16;
/** The shell gets the pipes in place of its stdout and stderr. Its stdin ends when tend does. */
const DISCARD = "exec 3<&1 4<&2 >/dev/null 2>&1; read -r _; cat <&3 & exec cat <&4";

const libc = lazy(() => Deno.dlopen(IS_FREEBSD ? "libc.so.7" : "libc.so.6", SYMBOLS).symbols);

/** This is process-wide because descriptors are. */
const ownStdio = new Set([1, 2]);

type Pipe = { read: number; write: number };

export interface LastingPipes extends AsyncDisposable {
  /** `start` has to spawn one process, with these options added. */
  connect<T>(start: (stdio: object) => T): T;
  stdout: PipeReader;
  stderr: PipeReader;
}

/**
 * The shell starts after the delay, so that a command that ends sooner costs no process. A lack of descriptors or
 * of a shell must not stop the command, which then only dies with tend.
 */
export function openLastingPipes(path: string, delayMs: number): LastingPipes | undefined {
  const { close } = libc();
  const [out, err] = [openPipe(), openPipe()];
  if (!out || !err) {
    for (const pipe of [out, err]) if (pipe) [pipe.read, pipe.write].forEach((fd) => close(fd));
    return undefined;
  }
  let guard = delayMs === 0 ? startGuard(out, err, path) : undefined;
  const timer = delayMs === 0 ? undefined : setTimeout(() => guard = startGuard(out, err, path), delayMs);
  return {
    connect(start) {
      try {
        return withoutStdio(() => start(toStdio(out.write, err.write)));
      } finally {
        for (const { write } of [out, err]) close(write);
      }
    },
    stdout: pipeReader(out.read),
    stderr: pipeReader(err.read),
    async [Symbol.asyncDispose]() {
      clearTimeout(timer);
      for (const { read } of [out, err]) close(read);
      if (!guard) return;
      try {
        guard.kill("SIGKILL");
      } catch {
        // Something else has ended it.
      }
      await Promise.all([guard.status, guard.stdin.close().catch(() => {})]);
    },
  };
}

function openPipe(): Pipe | undefined {
  const ends = new Int32Array(2);
  return libc().pipe2(ends, O_CLOEXEC) === 0 ? { read: ends[0]!, write: ends[1]! } : undefined;
}

function startGuard(out: Pipe, err: Pipe, path: string): Deno.ChildProcess | undefined {
  const options = { args: ["-c", DISCARD], cwd: "/", clearEnv: true, env: { PATH: path }, detached: true };
  try {
    return new Deno.Command("/bin/sh", { ...options, stdin: "piped", ...toStdio(out.read, err.read) })
      .spawn();
  } catch {
    return undefined;
  }
}

/** Deno takes descriptors for these options, although its types do not say so. */
function toStdio(stdout: number, stderr: number): object {
  return { stdout, stderr };
}

/**
 * Deno hands a descriptor to a child through a copy at the lowest free number, and leaves that open in the child.
 * LVM warns of such a leak, and a daemon would hold on to it. With 1 and 2 free, the copies land where they belong.
 */
function withoutStdio<T>(start: () => T): T {
  const { dup, dup3, close } = libc();
  const parked = [...ownStdio].map((fd) => ({ fd, copy: dup(fd) })).filter(({ copy }) => copy >= 0);
  for (const { fd, copy } of parked) dup3(fd, copy, O_CLOEXEC);
  for (const { fd } of parked) close(fd);
  try {
    return start();
  } finally {
    for (const { fd, copy } of parked) {
      // Another thread may have got the number meanwhile, and keeps it. Deno prints through copies of its own.
      const restored = dup(copy);
      close(copy);
      if (restored === fd) continue;
      close(restored);
      ownStdio.delete(fd);
    }
  }
}

/** Deno can only read a descriptor in a thread that blocks, which would keep tend alive as long as any daemon. */
function pipeReader(fd: number): PipeReader {
  const { read, poll, pollInThread } = libc();
  const request = (): Int32Array<ArrayBuffer> => Int32Array.of(fd, POLLIN);
  return (onChunk) => {
    const buffer = new Uint8Array(CHUNK_BYTES);
    let reading = true;
    function readIfReady(): boolean {
      if (!reading || poll(request(), 1n, 0) <= 0) return false;
      const count = Number(read(fd, buffer, BigInt(buffer.length)));
      if (count === 0) reading = false;
      if (count > 0) onChunk(buffer.subarray(0, count));
      return reading;
    }
    async function readToEnd(): Promise<void> {
      for (const waiting = request(); reading; readIfReady()) await pollInThread(waiting, 1n, POLL_MS);
    }
    function stop(): void {
      for (let chunks = 0; chunks < MAX_BUFFERED_CHUNKS && readIfReady();) chunks++;
      reading = false;
    }
    return { closed: readToEnd(), stop };
  };
}
