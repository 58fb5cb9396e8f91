import { dirname } from "@std/path/posix";
import { lazy } from "../lazy.ts";
import { cString, readXattrs, writeXattrs } from "./xattrs.ts";

const LABEL = "security.selinux";
const SELABEL_CTX_FILE = 0;
const policy = lazy(openPolicy);

/** Gives a staged entry the SELinux label for its final path. Otherwise it would keep its directory's. */
export function setPolicyLabel(staged: string, path: string): void {
  if (Deno.uid() !== 0 || !readXattrs(dirname(path))[LABEL]) return;
  const mode = Deno.lstatSync(staged).mode ?? 0;
  const label = policy()?.(path, mode);
  if (!label) return;
  try {
    writeXattrs(staged, { ...readXattrs(staged), [LABEL]: cString(label).toHex() }, mode);
  } catch {
    // A file system that is mounted with one label for all, as in a container, takes no other.
  }
}

/** Returns a function that looks up a path's label, or null on a host without a policy. */
function openPolicy(): ((path: string, mode: number) => string | undefined) | null {
  try {
    const { symbols } = Deno.dlopen("libselinux.so.1", {
      selabel_open: { parameters: ["u32", "pointer", "u32"], result: "pointer" },
      selabel_lookup_raw: { parameters: ["pointer", "buffer", "buffer", "i32"], result: "i32" },
    });
    const handle = symbols.selabel_open(SELABEL_CTX_FILE, null, 0);
    const found = new BigUint64Array(1);
    return handle && ((path, mode) => {
      if (symbols.selabel_lookup_raw(handle, found, cString(path), mode) !== 0) return undefined;
      return Deno.UnsafePointerView.getCString(Deno.UnsafePointer.create(found[0]!)!);
    });
  } catch {
    return null;
  }
}
