import { distance } from "fastest-levenshtein";
import { quote } from "./words.js";

/** Two swapped letters are one slip, though they count as two edits. */
const isShuffled = (word: string, other: string): boolean =>
  [...word].sort().join("") === [...other].sort().join("");

/** The candidates that `word` could be a misspelling of, the nearest first. */
export function nearWords(word: string, candidates: Iterable<string>): string[] {
  const limit = Math.max(1, Math.floor(word.length / 3));
  const lower = word.toLowerCase();
  return [...candidates]
    .filter((candidate) => Math.abs(candidate.length - word.length) <= limit)
    .map((candidate) => ({ candidate, edits: distance(lower, candidate.toLowerCase()) }))
    .filter(
      ({ candidate, edits }) => edits <= limit + (word.length > 3 || isShuffled(word, candidate) ? 1 : 0),
    )
    .sort((left, right) => left.edits - right.edits)
    .map(({ candidate }) => candidate);
}

/** ` Did you mean "x"?`, or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const [nearest] = nearWords(word, candidates);
  return nearest === undefined ? "" : ` Did you mean ${quote(nearest)}?`;
}
