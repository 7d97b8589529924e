import type { PostRow } from '../../model/editor';
import { normalizeForSearch } from '../text/normalize-for-search';

const MAX_SUGGESTIONS = 8;

function countUses(rows: PostRow[], taxonomy: string): Map<string, number> {
  const useCounts = new Map<string, number>();
  for (const { terms } of rows) {
    for (const term of terms[taxonomy] ?? []) useCounts.set(term, (useCounts.get(term) ?? 0) + 1);
  }
  return useCounts;
}

/**
 * Suggests existing terms for the last entry of a comma-separated list. Terms that start with the entry come first,
 * and within each group the most used come first.
 */
export function suggestTerms(rows: PostRow[], taxonomy: string, typedList: string): string[] {
  const typedTerms = typedList.split(',').map((term) => normalizeForSearch(term.trim()));
  const query = typedTerms.at(-1);
  if (!query) return [];
  return [...countUses(rows, taxonomy)]
    .map(([term, useCount]) => ({ term, useCount, normalized: normalizeForSearch(term) }))
    .filter(({ normalized }) => normalized.includes(query) && !typedTerms.includes(normalized))
    .sort((a, b) => {
      const byPrefix = Number(b.normalized.startsWith(query)) - Number(a.normalized.startsWith(query));
      return byPrefix || b.useCount - a.useCount;
    })
    .slice(0, MAX_SUGGESTIONS)
    .map(({ term }) => term);
}
