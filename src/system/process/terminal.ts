import { promptSecret } from "@std/cli/prompt-secret";
import { Failure } from "../../errors.ts";
import { stat } from "../fs/syscalls.ts";

/** All of stdin, or on a terminal one line, which is not echoed and is asked for twice. */
export async function readSecret(name: string): Promise<Uint8Array> {
  if (!Deno.stdin.isTerminal()) return await new Response(Deno.stdin.readable).bytes();
  const [first, second] = [`${name}:`, "Again:"].map((question) => promptSecret(question, { mask: "" }));
  if (first !== second) throw new Failure("the two differ, so nothing is stored");
  return new TextEncoder().encode(first ?? "");
}

/** Has the user's editor change a private file, which is in memory where the system has such a place. */
export async function editPrivately(name: string, content: Uint8Array): Promise<Uint8Array> {
  const dir = Deno.makeTempDirSync({ prefix: "tend-", dir: stat("/dev/shm") && "/dev/shm" });
  try {
    Deno.writeFileSync(`${dir}/${name}`, content, { mode: 0o600 });
    const editor = Deno.env.get("VISUAL") || Deno.env.get("EDITOR") || "vi";
    const { success } = await new Deno.Command("sh", {
      args: ["-c", `${editor} "$1"`, "sh", `${dir}/${name}`],
    }).spawn().status;
    if (!success) throw new Failure(`${editor} failed, so nothing is stored`);
    return Deno.readFileSync(`${dir}/${name}`);
  } finally {
    Deno.removeSync(dir, { recursive: true });
  }
}

/** Whether the output goes to systemd's journal. Children inherit the variable, so it must name this stream. */
export function isJournal(): boolean {
  const stream = Deno.env.get("JOURNAL_STREAM");
  try {
    return !!stream &&
      [1, 2].map((fd) => Deno.statSync(`/proc/self/fd/${fd}`)).every(({ dev, ino }) =>
        `${dev}:${ino}` === stream
      );
  } catch {
    return false;
  }
}
