import { errorMessage, Failure } from "../errors.ts";

/** Where tend's own code is, whether that is one bundle or the files under src/. */
const OWN_CODE = import.meta.url.replace(/engine\/call_site\.ts$/, "");

/** An error whose message already starts with a file and a line. */
export class LocatedError extends Failure {}

/** Finds the playbook's file and line in an error's stack. */
export function findCallSite(error: unknown): string | undefined {
  const stack = error instanceof Error ? error.stack ?? "" : "";
  const urls = stack.split("\n").map((line) => /^ +at .*?(file:\/\/\S+):\d+\)?$/.exec(line)?.[1]);
  const frame = urls.find((url) => url && !url.startsWith(OWN_CODE));
  return frame && decodeURIComponent(frame.slice("file://".length));
}

/** Makes an error whose stack has only the nearest callers of `callee`, since each frame is slow to read. */
export function captureCaller(callee: (...args: never[]) => unknown): Error {
  const site = Object.create(Error.prototype);
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 2; // The first may be a built-in, such as `map`.
  Error.captureStackTrace(site, callee);
  Error.stackTraceLimit = stackTraceLimit;
  return site;
}

/** Puts a file and a line in front of the error's message, unless it has them already. */
export function withCallSite(error: unknown, site = findCallSite(error)): Error {
  if (error instanceof LocatedError) return error;
  const message = site ? `${site}: ${errorMessage(error)}` : errorMessage(error);
  return Object.assign(new LocatedError(message), { cause: error });
}
