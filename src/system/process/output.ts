// A command's output is kept up to a limit. Beyond that it is not cut but withheld, so that nobody parses half of it.

import { Failure } from "../../errors.ts";
import { redact } from "../../redaction.ts";
import type { Exit } from "../system.ts";
import { findCause } from "./excerpt.ts";

const MAX_OUTPUT_MIB = 32;
const MAX_OUTPUT_BYTES = MAX_OUTPUT_MIB * 2 ** 20;
/** Of an output that has overflowed, this many characters stay at its end, and on each side of a cause. */
const SAMPLE_LENGTH = 32_768;
/** An `Exit` has the samples of its overflowed outputs under this key, where no spread, log or JSON finds them. */
const SAMPLES = Symbol("samples");

type Stream = "stdout" | "stderr";
type Output = Pick<Exit, Stream> & { [SAMPLES]?: Partial<Record<Stream, string>> };

/** Starts to read a pipe. A chunk is valid only during the call. `stop` ends the reading before the pipe ends. */
export type PipeReader = (onChunk: (chunk: Uint8Array) => void) => { closed: Promise<void>; stop(): void };

interface Collected {
  /** If the output has overflowed, this is only a sample for error messages. */
  text: string;
  overflowed: boolean;
}

export function streamReader(stream: ReadableStream<Uint8Array>): PipeReader {
  return (onChunk) => {
    const reader = stream.getReader();
    async function readToEnd(): Promise<void> {
      for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) onChunk(chunk.value);
    }
    return { closed: readToEnd(), stop: () => void reader.cancel() };
  };
}

/** `finish` stops reading, even if the pipe is still open, and returns what has come so far. */
export function collectOutput(read: PipeReader, onOutput: (text: string) => void) {
  const decoder = new TextDecoder();
  let [text, bytes, aroundCause] = ["", 0, ""];
  const { closed, stop } = read((chunk) => {
    const more = decoder.decode(chunk, { stream: true });
    text += more;
    bytes += chunk.length;
    if (bytes > MAX_OUTPUT_BYTES && text.length > 4 * SAMPLE_LENGTH) {
      aroundCause ||= sampleCause(text);
      text = text.slice(-2 * SAMPLE_LENGTH);
    }
    onOutput(more);
  });
  function finish(): Collected {
    stop();
    text += decoder.decode();
    if (bytes <= MAX_OUTPUT_BYTES) return { text, overflowed: false };
    // Secrets are masked before the last cut, since a part of one would not be recognised.
    return { text: aroundCause + redact(text).slice(-SAMPLE_LENGTH), overflowed: true };
  }
  return { closed, finish };
}

/** Returns the whole lines around the first one that names a cause. The text's end is left for the next call. */
function sampleCause(text: string): string {
  const at = findCause(text);
  if (at < 0 || at > text.length - SAMPLE_LENGTH) return "";
  const sample = text.slice(Math.max(at - SAMPLE_LENGTH, 0), at + SAMPLE_LENGTH);
  return sample.slice(at > SAMPLE_LENGTH ? sample.indexOf("\n") + 1 : 0, sample.lastIndexOf("\n") + 1);
}

/** An output that has overflowed becomes a property that throws when it is read, and that is not enumerable. */
export function toOutput(command: string, collected: Record<Stream, Collected>): Output {
  const output = { stdout: collected.stdout.text, stderr: collected.stderr.text };
  const overflowed = (["stdout", "stderr"] as const).filter((stream) => collected[stream].overflowed);
  if (overflowed.length === 0) return output;
  const samples = { ...output };
  for (const stream of overflowed) {
    const problem = `${command} printed over ${MAX_OUTPUT_MIB} MiB, so its ${stream} was not kept`;
    const get = (): never => {
      throw new Failure(problem, "Have it print less, or write to a file.");
    };
    Object.defineProperty(output, stream, { get, enumerable: false });
  }
  return Object.defineProperty(output, SAMPLES, { value: samples });
}

/** Adds fields to a command's result. A spread would drop an output that has overflowed. */
export function withFields<Result extends Output, Fields extends object>(
  result: Result,
  fields: Fields,
): Result & Fields {
  return Object.defineProperties({ ...fields }, Object.getOwnPropertyDescriptors(result)) as Result & Fields;
}

/** Gives an output, or a sample of one that has overflowed. So it never throws, and is not for parsing. */
export function sampleOutput(output: Output, stream: Stream): string {
  return output[SAMPLES]?.[stream] ?? output[stream];
}
