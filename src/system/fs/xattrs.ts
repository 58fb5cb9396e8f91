// Linux keeps ACLs and SELinux labels as extended attributes. Deno has no calls for those, so libc's are used.

import type { Xattrs } from "../system.ts";

const ACL = "system.posix_acl_access";
/** These vouch for the old content and inode. */
const DERIVED = ["security.ima", "security.evm"];
/** ENOENT, ENOTDIR and ENOTSUP: the path has none. */
const NONE = [2, 20, 95];
/** The kernel's limit, for a list of names and for a value. */
const MAX_SIZE = 65536;

const SYMBOLS = {
  llistxattr: { parameters: ["buffer", "buffer", "usize"], result: "isize" },
  lgetxattr: { parameters: ["buffer", "buffer", "buffer", "usize"], result: "isize" },
  lsetxattr: { parameters: ["buffer", "buffer", "buffer", "usize", "i32"], result: "i32" },
  lremovexattr: { parameters: ["buffer", "buffer"], result: "i32" },
  strerror: { parameters: ["i32"], result: "pointer" },
  __errno_location: { parameters: [], result: "pointer" },
} as const;

let libc: Deno.DynamicLibrary<typeof SYMBOLS>["symbols"];
let errno: Deno.UnsafePointerView;
const scratch = new Uint8Array(MAX_SIZE);

export function readXattrs(path: string): Xattrs {
  if (Deno.build.os !== "linux") return {};
  libc ??= Deno.dlopen("libc.so.6", SYMBOLS).symbols; // musl answers to this name too.
  errno ??= new Deno.UnsafePointerView(libc.__errno_location()!);
  const size = libc.llistxattr(cString(path), scratch, BigInt(MAX_SIZE));
  if (size < 0 && NONE.includes(errno.getInt32())) return {};
  // One character a byte, since a name need not be UTF-8.
  const names = String.fromCharCode(...scratch.subarray(0, checked(size, "its attributes"))).split("\0");
  return Object.fromEntries(
    names.filter((name) => name && !DERIVED.includes(name)).sort().map((name) => {
      const size = libc.lgetxattr(cString(path), cName(name), scratch, BigInt(MAX_SIZE));
      return [name, scratch.subarray(0, checked(size, name)).toHex()];
    }),
  );
}

/** Gives a path these attributes, and no ACL that it has only inherited. `mode` is the one that it will have. */
export function writeXattrs(path: string, xattrs: Xattrs, mode: number): void {
  const present = readXattrs(path);
  for (const name of Object.keys(present)) {
    if (name in xattrs || !name.startsWith("system.posix_acl_")) continue;
    checked(libc.lremovexattr(cString(path), cName(name)), name);
  }
  for (const [name, hex] of Object.entries(xattrs)) {
    if (present[name] === hex) continue;
    const value = name === ACL ? withMode(Uint8Array.fromHex(hex), mode) : Uint8Array.fromHex(hex);
    checked(libc.lsetxattr(cString(path), cName(name), value, BigInt(value.length), 0), name);
  }
}

export function cString(text: string): Uint8Array {
  return new TextEncoder().encode(`${text}\0`);
}

function cName(name: string): Uint8Array {
  return Uint8Array.from(`${name}\0`, (char) => char.charCodeAt(0));
}

/**
 * Setting an ACL sets the mode, so the old one would open up a file that is to be private, for a moment.
 * After a version of 4 bytes, each entry has 8: its tag in the first, and its permissions in the third.
 */
function withMode(acl: Uint8Array, mode: number): Uint8Array {
  const [owner, mask, other] = [0x01, 0x10, 0x20];
  const bits = new Map([[owner, mode >> 6], [mask, mode >> 3], [other, mode]]);
  for (let at = 4; at < acl.length; at += 8) acl[at + 2] = (bits.get(acl[at]!) ?? acl[at + 2]!) & 7;
  return acl;
}

function checked(result: number | bigint, what: string): number {
  if (result >= 0) return Number(result);
  throw new Error(`${what}: ${Deno.UnsafePointerView.getCString(libc.strerror(errno.getInt32())!)}`);
}
