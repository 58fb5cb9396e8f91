const UNIT_MS: Record<string, number> = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000 };

/** Converts text such as 90m or 1h30m to milliseconds. Any other text gives 0. */
export function durationToMs(text: string): number {
  const compact = text.replace(/(?<!\d)\s+|\s+(?!\d)/g, "");
  const parts = /^(\d{1,5}[dhms])+$/.test(compact) ? [...compact.matchAll(/(\d+)(\w)/g)] : [];
  return parts.reduce((sum, [, count, unit = ""]) => sum + Number(count) * (UNIT_MS[unit] ?? 0), 0);
}
