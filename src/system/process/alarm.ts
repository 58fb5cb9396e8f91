// JavaScript that never yields blocks every timer and signal listener, and a second thread or process would
// slow every sync. So the kernel's alarm, which costs nothing until it is due, ends such a process.

import { lazy } from "../lazy.ts";

const SYMBOLS = {
  alarm: { parameters: ["u32"], result: "u32" },
  alarmAddress: { name: "alarm", type: "pointer" },
  sigaction: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
  mmap: { parameters: ["pointer", "usize", "i32", "i32", "i32", "i64"], result: "isize" },
  mprotect: { parameters: ["pointer", "usize", "i32"], result: "i32" },
} as const;
const IS_FREEBSD = Deno.build.os === "freebsd";
const [SIGINT, SIGALRM, SIGTERM] = [2, 14, 15];
const [SIG_DFL, SIG_IGN] = [0n, 1n];
const [READ_WRITE, READ_EXECUTE] = [3, 5];
const PRIVATE_ANONYMOUS = 2 | (IS_FREEBSD ? 0x1000 : 0x20);
/** `struct sigaction` is smaller than this in glibc, musl and FreeBSD, and starts with the handler in all three. */
const SIGACTION_WORDS = 32;

/**
 * A signal handler cannot be JavaScript, and `alarm` itself would take the signal's number for its seconds. So
 * this is `void handler(int signal) { shared[1] = signal; alarm(shared[0]); }` for each of Deno's processors.
 * The addresses of `shared` and `alarm` follow the code, at bytes 24 and 32.
 */
const HANDLER_CODE = {
  x86_64: [
    "488b0511000000", // mov rax, [byte 24]
    "897804", // mov [rax + 4], edi
    "8b38", // mov edi, [rax]
    "ff250e000000", // jmp [byte 32]
  ],
  aarch64: [
    "c1000058", // ldr x1, [byte 24]
    "200400b9", // str w0, [x1, 4]
    "200040b9", // ldr w0, [x1]
    "b0000058", // ldr x16, [byte 32]
    "00021fd6", // br x16
  ],
};
const ADDRESSES_AT = 24;
const HANDLER_SIZE = 40;

/** This holds the seconds to which a signal sets the alarm, and the last signal. Its buffer keeps it from moving. */
const shared = new Uint32Array(new ArrayBuffer(8));

type Libc = Deno.DynamicLibrary<typeof SYMBOLS>["symbols"];

/** On any other system, such as a laptop that only checks a tree, there is no alarm. */
const libc = lazy((): Libc | undefined => {
  if (Deno.build.os !== "linux" && !IS_FREEBSD) return undefined;
  // musl answers to glibc's file name too.
  const { symbols } = Deno.dlopen(IS_FREEBSD ? "libc.so.7" : "libc.so.6", SYMBOLS);
  // The process may outlive this module, as a test runner does.
  addEventListener("unload", () => symbols.alarm(0));
  // Whoever started tend may have left the alarm ignored.
  symbols.sigaction(SIGALRM, actionFor(SIG_DFL), null);
  return symbols;
});

/**
 * Ends the process in so many seconds, unless this is called again first. Once SIGINT or SIGTERM has come,
 * `afterSignal` applies instead.
 */
export function setAlarm({ seconds, afterSignal }: { seconds: number; afterSignal: number }): void {
  shared[0] = afterSignal;
  libc()?.alarm(seconds);
  // This comes last, since the call above may have replaced the alarm of a signal.
  if (shared[1]) libc()?.alarm(afterSignal);
}

/**
 * Has SIGINT and SIGTERM set the alarm. `listen` adds the process's first signal listeners, and the runtime's own
 * handler then calls the one that it has found in place.
 */
export function setAlarmOnSignals(listen: () => void): void {
  const symbols = libc();
  if (symbols) installHandler(symbols);
  listen();
  // No listener has heard a signal that came in between.
  if (shared[1]) Deno.kill(Deno.pid, shared[1] === SIGINT ? "SIGINT" : "SIGTERM");
}

function installHandler(symbols: Libc): void {
  const { sigaction } = symbols;
  const handler = loadHandler(symbols);
  if (!handler) return;
  for (const signal of [SIGINT, SIGTERM]) {
    const present = actionFor(SIG_DFL);
    sigaction(signal, null, present);
    if (present[0] === SIG_DFL || present[0] === SIG_IGN) sigaction(signal, actionFor(handler), null);
  }
}

function actionFor(handler: bigint): BigUint64Array<ArrayBuffer> {
  return new BigUint64Array(SIGACTION_WORDS).fill(handler, 0, 1);
}

/** Returns the handler's address, unless the system forbids new code. */
function loadHandler({ mmap, mprotect, alarmAddress }: Libc): bigint | undefined {
  const address = BigInt(mmap(null, BigInt(HANDLER_SIZE), READ_WRITE, PRIVATE_ANONYMOUS, -1, 0n));
  if (address === -1n) return undefined;
  const page = Deno.UnsafePointer.create(address)!;
  const memory = Deno.UnsafePointerView.getArrayBuffer(page, HANDLER_SIZE);
  new Uint8Array(memory).set(Uint8Array.fromHex(HANDLER_CODE[Deno.build.arch].join("")));
  const addresses = [Deno.UnsafePointer.of(shared), alarmAddress].map((it) => Deno.UnsafePointer.value(it));
  new BigUint64Array(memory, ADDRESSES_AT).set(addresses.map(BigInt));
  return mprotect(page, BigInt(HANDLER_SIZE), READ_EXECUTE) === 0 ? address : undefined;
}
