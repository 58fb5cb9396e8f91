import { usageError } from "../errors.ts";
import { durationToMs } from "../text/duration.ts";

/** Converts text such as 90m or 1h30m to milliseconds. */
export function parseDuration(text: string): number {
  const ms = durationToMs(text);
  if (ms > 0) return ms;
  const remedy = "Give whole numbers with s, m, h or d: 45m, 2h, 1h30m.";
  throw usageError(`"${text}" is not a length of time`, remedy);
}

/** Formats a time in the host's time zone, as `date` does. */
export function showTime(iso: string): string {
  const time = new Date(iso);
  const local = new Date(time.getTime() - time.getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 19).replace("T", " ");
}
