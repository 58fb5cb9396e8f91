import { levenshteinDistance } from "@std/text/levenshtein-distance";
import { redact } from "./redaction.ts";
import { shorten } from "./shorten.ts";

/** The status and the history keep each error, and a playbook may throw a command's whole output. */
const MAX_MESSAGE_BYTES = 20_000;

export const EXIT = { done: 0, failed: 1, usage: 2, differs: 3, locked: 75 } as const;

/** This is an error that tend can explain. Its message says what went wrong, and then what to do about it. */
export class Failure extends Error {
  constructor(problem: string, remedy?: string, readonly exit: number = EXIT.failed) {
    super(remedy ? `${problem}\n${remedy}` : problem);
  }
}

export function usageError(problem: string, remedy?: string): Failure {
  return new Failure(problem, remedy, EXIT.usage);
}

export function errorMessage(error: unknown): string {
  const text = error instanceof Error
    ? error.message
    : typeof error === "string"
    ? error
    : Deno.inspect(error);
  return shorten(redact(text), MAX_MESSAGE_BYTES);
}

/** Returns `Did you mean "x"? ` if the word is a likely misspelling of a candidate, and otherwise "". */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const [nearest] = [...candidates]
    .map((name) => ({ name, distance: levenshteinDistance(word, name) }))
    .filter(({ distance }) => distance <= 2 && distance < word.length)
    .sort((a, b) => a.distance - b.distance);
  return nearest ? `Did you mean "${nearest.name}"? ` : "";
}
