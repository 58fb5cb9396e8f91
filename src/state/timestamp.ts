/** Formats a time for use in the name of a file. */
export function compactTimestamp(time = new Date().toISOString()): string {
  return time.replace(/[-:.]/g, "");
}
