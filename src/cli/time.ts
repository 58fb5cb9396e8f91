import { usageError } from "../errors.ts";

const UNIT_MS: Record<string, number> = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000 };

/** Converts text such as 90m or 1h30m to milliseconds. */
export function parseDuration(text: string): number {
  const compact = text.replace(/(?<!\d)\s+|\s+(?!\d)/g, "");
  const parts = /^(\d{1,5}[dhms])+$/.test(compact) ? [...compact.matchAll(/(\d+)(\w)/g)] : [];
  const ms = parts.reduce((sum, [, count, unit = ""]) => sum + Number(count) * (UNIT_MS[unit] ?? 0), 0);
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
