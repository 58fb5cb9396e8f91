import { errorMessage, Failure } from "../errors.ts";

/** tend's own code, whether that is one bundle or the files under src/. */
const OWN_CODE = import.meta.url.replace(/engine\/call_site\.ts$/, "");
class LocatedError extends Failure {}

/** The playbook's file and line in an error's stack. */
export function findCallSite(error: unknown): string | undefined {
  const stack = error instanceof Error ? error.stack ?? "" : "";
  const urls = stack.split("\n").map((line) => /^ +at .*?(file:\/\/\S+):\d+\)?$/.exec(line)?.[1]);
  const frame = urls.find((url) => url && !url.startsWith(OWN_CODE));
  return frame && decodeURIComponent(frame.slice("file://".length));
}

/** An error whose stack has only the nearest callers of `callee`, since a stack is slow to read, by the frame. */
export function captureCaller(callee: (...args: never[]) => unknown): Error {
  const site = Object.create(Error.prototype);
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 2; // The first may be a built-in, such as `map`.
  Error.captureStackTrace(site, callee);
  Error.stackTraceLimit = stackTraceLimit;
  return site;
}

/** The error with its place in front, once. The place is taken from `site`'s stack. */
export function withCallSite(error: unknown, site: unknown = error, fallback?: string): Error {
  if (error instanceof LocatedError) return error;
  const place = findCallSite(site) ?? fallback;
  const result = new LocatedError(place ? `${place}: ${errorMessage(error)}` : errorMessage(error));
  result.cause = error;
  return result;
}
