import { Failure } from "../../errors.ts";
import { lazy } from "../lazy.ts";
import type { Owner } from "../system.ts";

const SYMBOLS = {
  seteuid: { parameters: ["u32"], result: "i32" },
  setegid: { parameters: ["u32"], result: "i32" },
  getgroups: { parameters: ["i32", "buffer"], result: "i32" },
  setgroups: { parameters: ["usize", "buffer"], result: "i32" },
} as const;
const MAX_GROUPS = 65536;
const IS_ROOT = Deno.uid() === 0;
const libc = lazy(() => Deno.dlopen(Deno.build.os === "freebsd" ? "libc.so.7" : "libc.so.6", SYMBOLS));

/** This is process-wide because the effective user ID is. */
const privileges = { dropped: false };

export function actsAsRoot(): boolean {
  return IS_ROOT && !privileges.dropped;
}

/** The whole process becomes the user, so the work must not wait for a timer or a command. */
export async function actAs<T>({ uid, gid }: Required<Owner>, work: () => T | Promise<T>): Promise<T> {
  if (!actsAsRoot()) return await work();
  const { getgroups, setgroups, setegid, seteuid } = libc().symbols;
  const groups = new Uint32Array(MAX_GROUPS);
  const count = getgroups(MAX_GROUPS, groups);
  privileges.dropped = true;
  try {
    if (setgroups(1n, Uint32Array.of(gid)) || setegid(gid) || seteuid(uid)) {
      throw new Failure(`cannot act as the user with the number ${uid}`);
    }
    return await work();
  } finally {
    privileges.dropped = false;
    seteuid(0);
    setgroups(BigInt(count), groups);
    setegid(Deno.gid() ?? 0);
  }
}
