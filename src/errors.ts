import { levenshteinDistance } from "@std/text/levenshtein-distance";
import { redact } from "./redaction.ts";

export const EXIT = { done: 0, failed: 1, usage: 2, differs: 3, locked: 75 } as const;

/** A failure that tend can explain: what went wrong, then what to do about it. */
export class Failure extends Error {
  constructor(problem: string, remedy?: string, readonly exit: number = EXIT.failed) {
    super(remedy ? `${problem}\n${remedy}` : problem);
  }
}

export function usageError(problem: string, remedy?: string): Failure {
  return new Failure(problem, remedy, EXIT.usage);
}

export function errorMessage(error: unknown): string {
  return redact(
    error instanceof Error ? error.message : typeof error === "string" ? error : Deno.inspect(error),
  );
}

/** `Did you mean "x"? ` if a candidate is a likely spelling of the word, else nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const [nearest] = [...candidates]
    .map((name) => ({ name, distance: levenshteinDistance(word, name) }))
    .filter(({ distance }) => distance <= 2 && distance < word.length)
    .sort((a, b) => a.distance - b.distance);
  return nearest ? `Did you mean "${nearest.name}"? ` : "";
}
