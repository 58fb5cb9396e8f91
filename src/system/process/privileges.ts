import { Failure } from "../../errors.ts";
import type { Owner } from "../system.ts";

const SYMBOLS = {
  seteuid: { parameters: ["u32"], result: "i32" },
  setegid: { parameters: ["u32"], result: "i32" },
  getgroups: { parameters: ["i32", "buffer"], result: "i32" },
  setgroups: { parameters: ["usize", "buffer"], result: "i32" },
} as const;
const MAX_GROUPS = 65536;
const IS_ROOT = Deno.uid() === 0;

let libc: Deno.DynamicLibrary<typeof SYMBOLS>["symbols"];
let lowered = false;

export function actsAsRoot(): boolean {
  return IS_ROOT && !lowered;
}

/** This holds for the whole process, so the work must not wait for a timer or a command. */
export async function actAs<T>({ uid, gid }: Required<Owner>, work: () => T | Promise<T>): Promise<T> {
  if (!actsAsRoot()) return await work();
  libc ??= Deno.dlopen(Deno.build.os === "freebsd" ? "libc.so.7" : "libc.so.6", SYMBOLS).symbols;
  const groups = new Uint32Array(MAX_GROUPS);
  const count = libc.getgroups(MAX_GROUPS, groups);
  lowered = true;
  try {
    if (libc.setgroups(1n, Uint32Array.of(gid)) || libc.setegid(gid) || libc.seteuid(uid)) {
      throw new Failure(`cannot act as the user with the number ${uid}`);
    }
    return await work();
  } finally {
    lowered = false;
    libc.seteuid(0);
    libc.setgroups(BigInt(count), groups);
    libc.setegid(Deno.gid() ?? 0);
  }
}
