// Pagefind answers for each part by itself: one that lacks a word settles for a shorter one, and each weighs words
// by its own pages. So it is only asked where each word stands, and pages are chosen and ordered here.
import type { PagefindResult, Shard } from './pagefind.js';

interface Match {
  shard: Shard;
  result: PagefindResult;
}

export interface RankedPage extends Match {
  /** The positions of all words that matched, and of the whole phrase if it is there. */
  words: number[];
  phraseAt?: number;
}

/** BM25's usual constants. */
const SATURATION = 1.4;
const LENGTH_WEIGHT = 0.75;
/** In words. The true average would differ from part to part. */
const USUAL_LENGTH = 800;
const SHORTEST_STEM = 3;

function termsOf(query: string, language: string): string[] {
  const words = /^(?:zh|ja|th)\b/i.test(language)
    ? Array.from(
        new Intl.Segmenter(language, { granularity: 'word' }).segment(query),
        ({ segment }) => segment,
      )
    : query.split(/\s+/);
  return words.map((word) => word.replaceAll('"', '').trim()).filter(Boolean);
}

const wordsMatchedIn = ({ scores = [], verbose_meta_scores: fields = [] }: PagefindResult): string[] =>
  scores.length > 0
    ? scores.map((score) => score.search_term)
    : fields.flatMap((field) => field.matched_terms);

const unaccented = (word: string): string => word.normalize('NFD').replace(/\p{M}/gu, '');

async function ask(
  parts: Shard[],
  term: string,
  accepts: (word: string, stem: string) => boolean,
): Promise<{ stem?: string; matches: Map<string, Match> }> {
  const matches = new Map<string, Match>();
  const answers = await Promise.all(parts.map(async (part) => ({ part, ...(await part.search(term)) })));
  const stem = answers[0]?.search_keywords?.[0];
  answers.forEach(({ part, results }, index) => {
    for (const result of results)
      if (wordsMatchedIn(result).some((word) => accepts(unaccented(word), unaccented(stem ?? ''))))
        matches.set(`${result.id} ${index}`, { shard: part, result });
  });
  return { stem, matches };
}

/** The pages with a word that starts with the term. Nothing for a term of punctuation alone. */
async function pagesWith(parts: Shard[], term: string): Promise<Map<string, Match> | undefined> {
  const { stem, matches } = await ask(parts, term, (word, start) => word.startsWith(start));
  if (stem === undefined || matches.size > 0) return stem === undefined ? undefined : matches;
  // The index has "run" for "running", so "runni" on the way there is cut back.
  for (
    let length = stem.length - 1;
    length >= Math.max(SHORTEST_STEM, stem.length / 2, stem.length - 5);
    length--
  ) {
    const start = stem.slice(0, length);
    const shorter = await ask(parts, start, (word) => word === unaccented(start));
    if (shorter.matches.size > 0) return shorter.matches;
  }
  return matches;
}

function phraseIn([first, ...others]: PagefindResult[]): number | undefined {
  const later = others.map(({ words }) => new Set(words));
  return first?.words.find((start) => later.every((words, index) => words.has(start + index + 1)));
}

/** How much of a page is about one term. It depends on that page alone. */
function weightIn({ scores = [], params }: PagefindResult): number {
  const damping =
    SATURATION * (1 - LENGTH_WEIGHT + (LENGTH_WEIGHT * (params?.document_length ?? 0)) / USUAL_LENGTH);
  const weights = scores.map(
    ({ params: { weighted_term_frequency: count, length_bonus: nearness } }) =>
      (nearness * count) / (count + damping),
  );
  return Math.max(0, ...weights);
}

/** The pages that have every word: first by title, then by the whole phrase, then by headings, then by weight. */
export async function rankPages(parts: Shard[], query: string, language: string): Promise<RankedPage[]> {
  const found = await Promise.all(termsOf(query, language).map((term) => pagesWith(parts, term)));
  const byTerm = found.filter((pages) => pages !== undefined);
  const wantsPhrase = /^\s*".+"\s*$/.test(query);
  const pages = [...(byTerm[0] ?? [])].flatMap(([key, match]) => {
    const results = byTerm.flatMap((matches) => matches.get(key)?.result ?? []);
    const phraseAt = results.length > 1 ? phraseIn(results) : undefined;
    if (results.length < byTerm.length || (wantsPhrase && results.length > 1 && phraseAt === undefined))
      return [];
    const allIn = (field: string): number =>
      Number(
        results.every((result) => result.verbose_meta_scores?.some(({ field_name: name }) => name === field)),
      );
    return {
      ...match,
      phraseAt,
      words: results.flatMap(({ words }) => words),
      tier: 4 * allIn('title') + 2 * Number(phraseAt !== undefined) + allIn('headings'),
      // A word that few pages have says more.
      weight: results.reduce(
        (sum, result, index) => sum + weightIn(result) / Math.log2(2 + (byTerm[index]?.size ?? 0)),
        0,
      ),
    };
  });
  return pages.sort((a, b) => b.tier - a.tier || b.weight - a.weight || (a.result.id < b.result.id ? -1 : 1));
}
