import { promptSecret } from "@std/cli/prompt-secret";
import { Failure } from "../../errors.ts";
import { stat } from "../fs/syscalls.ts";

/** Reads all of stdin, or on a terminal one line, which is not echoed and is asked for twice. */
export async function readSecret(name: string): Promise<Uint8Array> {
  if (!Deno.stdin.isTerminal()) return await new Response(Deno.stdin.readable).bytes();
  const [first, second] = [`${name}:`, "Again:"].map((question) => promptSecret(question, { mask: "" }));
  if (first !== second) throw new Failure("the two differ, so nothing is stored");
  return new TextEncoder().encode(first ?? "");
}

/** Opens the content in the user's editor. The file is private, and in memory if there is a /dev/shm. */
export async function editPrivately(name: string, content: Uint8Array): Promise<Uint8Array> {
  const dir = Deno.makeTempDirSync({ prefix: "tend-", dir: stat("/dev/shm") && "/dev/shm" });
  try {
    const path = `${dir}/${name}`;
    Deno.writeFileSync(path, content, { mode: 0o600 });
    const editor = Deno.env.get("VISUAL") || Deno.env.get("EDITOR") || "vi";
    const child = new Deno.Command("sh", { args: ["-c", `${editor} "$1"`, "sh", path] }).spawn();
    if (!(await child.status).success) throw new Failure(`${editor} failed, so nothing is stored`);
    return Deno.readFileSync(path);
  } finally {
    Deno.removeSync(dir, { recursive: true });
  }
}

/** Children inherit JOURNAL_STREAM, so output goes to systemd's journal only if it names these streams. */
export function isJournal(): boolean {
  const stream = Deno.env.get("JOURNAL_STREAM");
  if (!stream) return false;
  try {
    const outputs = [1, 2].map((fd) => Deno.statSync(`/proc/self/fd/${fd}`));
    return outputs.every(({ dev, ino }) => `${dev}:${ino}` === stream);
  } catch {
    return false;
  }
}
