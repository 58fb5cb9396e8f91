// A script calls on tend while it runs. It writes a call's words to DIR/ID.words, and any content to DIR/ID.in.
// Then it prints DIR's own name and the ID, and waits at the pipe DIR/ID for a status. The answer is in DIR/ID.out.
// A NUL ends each word, and the answer.

import { concat } from "@std/bytes/concat";
import { toBytes } from "../fs/source.ts";
import { cannot, ifPresent } from "../fs/syscalls.ts";
import type { ExecOptions, Exit } from "../system.ts";

export interface RpcRequest {
  words: Uint8Array[];
  input?: Uint8Array;
}

export interface RpcResponse {
  /** One digit. */
  status?: number;
  output?: string | Uint8Array;
}

export interface ScriptServer {
  /** A directory for tend alone. What is in it is removed. */
  place: string;
  /** What is put beside the calls, by name. */
  files: Record<string, string>;
  /** Starts the script. It gets DIR's name in `place`. */
  start(dir: string, options: Pick<ExecOptions, "onOutput" | "signal">): Promise<Exit>;
  /** A throw kills the script. */
  answer(call: RpcRequest): Promise<RpcResponse>;
  /** Sees what the script prints. */
  onLine(line: string): void;
}

export async function serveScript({ place, files, start, answer, onLine }: ScriptServer): Promise<Exit> {
  // A new name each time, so that a job that an earlier script left behind reaches nobody.
  const token = crypto.randomUUID();
  const dir = `${place}/${token}`;
  const clear = (): void => ifPresent(place, () => Deno.removeSync(place, { recursive: true }));
  const stop = new AbortController();
  const calls: Promise<void>[] = [];

  async function serve(path: string): Promise<void> {
    const words = splitAtNul(Deno.readFileSync(`${path}.words`));
    const input = ifPresent(`${path}.in`, Deno.readFileSync);
    if (input) Deno.removeSync(`${path}.in`);
    const { status = 0, output = "" } = await answer({ words, input });
    if (stop.signal.aborted) return;
    Deno.writeFileSync(`${path}.out`, concat([toBytes(output), Uint8Array.of(0)]));
    // For reading too, so that this does not block if the caller has gone.
    using pipe = Deno.openSync(path, { read: true, write: true });
    pipe.writeSync(toBytes(String(status)));
  }

  let unended = "";
  function onOutput(text: string): void {
    const ids: string[] = [];
    // A call may come in the middle of a line.
    const printed = (unended + text).replace(new RegExp(`${token}(\\d*)\\n`, "g"), (_signal, id) => {
      if (id) ids.push(id);
      return "";
    });
    const lines = printed.split("\n");
    unended = lines.pop() ?? "";
    for (const line of lines) onLine(line);
    // Last, since a caller waits for its answer: what it has printed came before.
    if (stop.signal.aborted) return;
    for (const id of ids) calls.push(serve(`${dir}/${id}`).catch((error) => stop.abort(error)));
  }

  try {
    clear();
    Deno.mkdirSync(dir, { recursive: true, mode: 0o700 });
    for (const [name, text] of Object.entries(files)) Deno.writeTextFileSync(`${dir}/${name}`, text);
  } catch (error) {
    throw cannot("write", place, error);
  }
  const exit = await start(token, { onOutput, signal: stop.signal }).finally(async () => {
    await Promise.all(calls);
    if (unended) onLine(unended);
    clear();
  });
  stop.signal.throwIfAborted();
  return exit;
}

function splitAtNul(bytes: Uint8Array): Uint8Array[] {
  const words = [];
  for (let from = 0, to; (to = bytes.indexOf(0, from)) >= 0; from = to + 1) {
    words.push(bytes.subarray(from, to));
  }
  return words;
}
