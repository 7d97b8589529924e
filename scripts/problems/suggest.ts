import { distance } from 'fastest-levenshtein';
import { indexBy } from '../index-by.js';

/** The candidate that `word` is most likely a misspelling of, if any is near enough. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(word.length / 3)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= bestDistance) continue;
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits < bestDistance && edits < word.length) {
      best = candidate;
      bestDistance = edits;
    }
  }
  return best;
}

export function didYouMean(suggestion: string | undefined, otherwise: string): string {
  return suggestion === undefined ? otherwise : `Did you mean "${suggestion}"?`;
}

const MAX_COMPARISONS = 200;

function trigrams(word: string): Set<string> {
  const padded = ` ${word.toLowerCase()} `;
  const found = new Set<string>();
  for (let start = 0; start < word.length; start++) found.add(padded.slice(start, start + 3));
  return found;
}

/** Like `closest`, for many candidates. It compares only those that share the word's rarest trigrams. */
export function createClosestFinder(candidates: Iterable<string>): (word: string) => string | undefined {
  const index = indexBy(candidates, trigrams);
  return (word) => {
    const groups = [...trigrams(word)].map((trigram) => index.get(trigram) ?? []);
    const shortlist = new Set<string>();
    for (const group of groups.sort((a, b) => a.length - b.length)) {
      for (const candidate of group.slice(0, MAX_COMPARISONS - shortlist.size)) shortlist.add(candidate);
    }
    return closest(word, shortlist);
  };
}
