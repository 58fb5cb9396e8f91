// A running Bash script calls tend through a private directory, DIR. It writes the call's words to
// DIR/ID.words and any content to DIR/ID.in, prints DIR's name and the ID, and waits for a status on the
// named pipe DIR/ID. It then reads the output from DIR/ID.out. A NUL ends each word, and the output.

import { concat } from "@std/bytes/concat";
import { redact } from "../../redaction.ts";
import { shorten } from "../../shorten.ts";
import { toBytes } from "../../text/encoding.ts";
import { attempt, ifPresent } from "../fs/syscalls.ts";
import { MAX_LINE_BYTES } from "./excerpt.ts";
import type { ExecOptions, Exit } from "../system.ts";

/** Each line that is logged stays in memory until the run ends. */
const MAX_LOGGED_MIB = 4;
/** Beyond that limit, only so much is kept. */
const [LAST_LINES, MAX_LINE_LENGTH] = [15, 32_768];

export interface RpcRequest {
  words: Uint8Array[];
  input?: Uint8Array;
}

export interface RpcResponse {
  /** The script reads one character of this, so it must be from 0 to 9. */
  status?: number;
  output?: string | Uint8Array;
}

interface ScriptServer {
  /** DIR is made in this directory, which is removed with all its contents before and after the script. */
  parentDir: string;
  /** These are written into DIR before the script starts, as contents by file name. */
  files: Record<string, string>;
  start(dirName: string, options: Pick<ExecOptions, "onOutput" | "signal">): Promise<Exit>;
  /** If this throws, the script is killed. */
  answer(call: RpcRequest): Promise<RpcResponse>;
  /** Receives each line that the script prints, without the markers of its calls. */
  onLine(line: string): void;
}

export async function serveScript({ parentDir, files, start, answer, onLine }: ScriptServer): Promise<Exit> {
  // The name is new each time, so that a background job of an earlier script cannot make calls.
  const token = crypto.randomUUID();
  const dir = `${parentDir}/${token}`;
  const removeDir = (): void => ifPresent(parentDir, () => Deno.removeSync(parentDir, { recursive: true }));
  const stop = new AbortController();
  const calls: Promise<void>[] = [];

  async function serve(path: string): Promise<void> {
    const words = splitAtNul(Deno.readFileSync(`${path}.words`));
    const input = ifPresent(`${path}.in`, Deno.readFileSync);
    if (input) Deno.removeSync(`${path}.in`);
    const { status = 0, output = "" } = await answer({ words, input });
    if (stop.signal.aborted) return;
    Deno.writeFileSync(`${path}.out`, concat([toBytes(output), Uint8Array.of(0)]));
    // Opening the pipe only for writing would block if the caller has exited.
    using pipe = Deno.openSync(path, { read: true, write: true });
    pipe.writeSync(toBytes(String(status)));
  }

  let partialLine = "";
  let room = MAX_LOGGED_MIB * 2 ** 20;
  const lastLines: string[] = [];
  function log(line: string): void {
    room -= line.length + 1;
    if (room >= 0) onLine(line);
    else if (lastLines.push(line) > LAST_LINES) lastLines.shift();
  }
  function onOutput(text: string): void {
    const ids: string[] = [];
    // A call's marker may follow text that the script printed without a newline.
    const printed = (partialLine + text).replace(new RegExp(`${token}(\\d*)\\n`, "g"), (_marker, id) => {
      if (id) ids.push(id);
      return "";
    });
    const lines = printed.split("\n");
    partialLine = lines.pop() ?? "";
    for (const line of lines) log(line);
    if (partialLine.length > Math.max(room, 2 * MAX_LINE_LENGTH)) {
      room = -1;
      partialLine = partialLine.slice(-MAX_LINE_LENGTH);
    }
    // Calls are answered after the lines are logged, since the script printed those before it called.
    if (stop.signal.aborted) return;
    for (const id of ids) calls.push(serve(`${dir}/${id}`).catch((error) => stop.abort(error)));
  }

  attempt("write", parentDir, () => {
    removeDir();
    Deno.mkdirSync(dir, { recursive: true, mode: 0o700 });
    for (const [name, text] of Object.entries(files)) Deno.writeTextFileSync(`${dir}/${name}`, text);
  });
  const exit = await start(token, { onOutput, signal: stop.signal }).finally(async () => {
    await Promise.all(calls);
    if (partialLine) log(partialLine);
    if (room < 0) onLine(`[... over ${MAX_LOGGED_MIB} MiB of output, which ends with:]`);
    for (const line of lastLines) onLine(shorten(redact(line).slice(-MAX_LINE_LENGTH / 2), MAX_LINE_BYTES));
    removeDir();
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
