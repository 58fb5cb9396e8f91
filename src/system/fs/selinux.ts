import { cString, readXattrs, writeXattrs } from "./xattrs.ts";

const LABEL = "security.selinux";
/** The back end that labels files. */
const SELABEL_CTX_FILE = 0;

/** Undefined until first needed, and null on a host without a policy. */
let lookUp: ((path: string, mode: number) => string | undefined) | null | undefined;

/** Gives a new, staged entry the policy's label for its final path. Left alone, it has its directory's. */
export function labelAs(staged: string, path: string, dir: string): void {
  if (Deno.uid() !== 0 || !readXattrs(dir)[LABEL]) return;
  if (lookUp === undefined) lookUp = openPolicy();
  const mode = Deno.lstatSync(staged).mode ?? 0;
  const label = lookUp?.(path, mode);
  if (!label) return;
  try {
    writeXattrs(staged, { ...readXattrs(staged), [LABEL]: cString(label).toHex() }, mode);
  } catch {
    // A file system that is mounted with one label for all, as in a container, takes no other.
  }
}

function openPolicy(): typeof lookUp {
  try {
    const { symbols } = Deno.dlopen("libselinux.so.1", {
      selabel_open: { parameters: ["u32", "pointer", "u32"], result: "pointer" },
      selabel_lookup_raw: { parameters: ["pointer", "buffer", "buffer", "i32"], result: "i32" },
    });
    const policy = symbols.selabel_open(SELABEL_CTX_FILE, null, 0);
    const found = new BigUint64Array(1);
    return policy && ((path, mode) => {
      if (symbols.selabel_lookup_raw(policy, found, cString(path), mode) !== 0) return undefined;
      return Deno.UnsafePointerView.getCString(Deno.UnsafePointer.create(found[0]!)!);
    });
  } catch {
    return null;
  }
}
