// Linux keeps ACLs and SELinux labels as extended attributes. Deno has no calls for those, so libc's are used.

import { lazy } from "../lazy.ts";
import type { Xattrs } from "../system.ts";

const ACL = "system.posix_acl_access";
/** These sign a file's content and inode, so they would be wrong on the file that replaces it. */
const SIGNATURES = ["security.ima", "security.evm"];
/** ENOENT, ENOTDIR and ENOTSUP all mean that the path has no attributes. */
const NO_XATTRS = [2, 20, 95];
/** The kernel allows no larger value, and no longer list of names. */
const MAX_SIZE = 65536;

const SYMBOLS = {
  llistxattr: { parameters: ["buffer", "buffer", "usize"], result: "isize" },
  lgetxattr: { parameters: ["buffer", "buffer", "buffer", "usize"], result: "isize" },
  lsetxattr: { parameters: ["buffer", "buffer", "buffer", "usize", "i32"], result: "i32" },
  lremovexattr: { parameters: ["buffer", "buffer"], result: "i32" },
  strerror: { parameters: ["i32"], result: "pointer" },
  __errno_location: { parameters: [], result: "pointer" },
} as const;

// musl answers to glibc's file name too.
const libc = lazy(() => Deno.dlopen("libc.so.6", SYMBOLS).symbols);
const errnoView = lazy(() => new Deno.UnsafePointerView(libc().__errno_location()!));
const readBuffer = new Uint8Array(MAX_SIZE);

export function readXattrs(path: string): Xattrs {
  if (Deno.build.os !== "linux") return {};
  const errno = errnoView(); // This comes first, since looking it up after a call could overwrite errno.
  const size = libc().llistxattr(cString(path), readBuffer, BigInt(MAX_SIZE));
  if (size < 0 && NO_XATTRS.includes(errno.getInt32())) return {};
  // Each byte becomes one character, since a name need not be UTF-8.
  const list = String.fromCharCode(...readBuffer.subarray(0, checkResult(size, "its attributes")));
  const names = list.split("\0").filter((name) => name && !SIGNATURES.includes(name)).sort();
  return Object.fromEntries(names.map((name) => {
    const size = libc().lgetxattr(cString(path), cAttributeName(name), readBuffer, BigInt(MAX_SIZE));
    return [name, readBuffer.subarray(0, checkResult(size, name)).toHex()];
  }));
}

/** Sets these attributes, and removes any ACL that the path only inherited. `mode` is its final mode. */
export function writeXattrs(path: string, xattrs: Xattrs, mode: number): void {
  const present = readXattrs(path);
  for (const name of Object.keys(present)) {
    if (name in xattrs || !name.startsWith("system.posix_acl_")) continue;
    checkResult(libc().lremovexattr(cString(path), cAttributeName(name)), name);
  }
  for (const [name, hex] of Object.entries(xattrs)) {
    if (present[name] === hex) continue;
    const value = name === ACL ? withMode(Uint8Array.fromHex(hex), mode) : Uint8Array.fromHex(hex);
    checkResult(libc().lsetxattr(cString(path), cAttributeName(name), value, BigInt(value.length), 0), name);
  }
}

export function cString(text: string): Uint8Array {
  return new TextEncoder().encode(`${text}\0`);
}

function cAttributeName(name: string): Uint8Array {
  return Uint8Array.from(`${name}\0`, (char) => char.charCodeAt(0));
}

/**
 * Setting an ACL also sets the mode, so an old ACL would briefly expose a file that is becoming private.
 * An ACL is a 4-byte version and then 8-byte entries, with the tag in byte 0 and the permissions in byte 2.
 */
function withMode(acl: Uint8Array, mode: number): Uint8Array {
  const [owner, mask, other] = [0x01, 0x10, 0x20];
  const bits = new Map([[owner, mode >> 6], [mask, mode >> 3], [other, mode]]);
  for (let at = 4; at < acl.length; at += 8) acl[at + 2] = (bits.get(acl[at]!) ?? acl[at + 2]!) & 7;
  return acl;
}

function checkResult(result: number | bigint, what: string): number {
  if (result >= 0) return Number(result);
  throw new Error(`${what}: ${Deno.UnsafePointerView.getCString(libc().strerror(errnoView().getInt32())!)}`);
}
