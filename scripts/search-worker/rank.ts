// Pagefind searches each shard by itself: a shard that lacks a word settles for a shorter one, and each shard weighs
// words by its own pages. So Pagefind is only asked where each word stands, and the pages are chosen and ranked here.
import type { PagefindResult, Shard } from './pagefind.js';

interface Match {
  shard: Shard;
  result: PagefindResult;
}

/** The pages that have one term, by a key that identifies a page across all shards. */
type Matches = Map<string, Match>;

export interface RankedPage extends Match {
  /** The positions of all words that matched. */
  positions: number[];
  /** The position of the whole phrase, if the page has it. */
  phraseAt?: number;
  /** A page in a higher tier comes first. Within a tier, the weight decides. */
  tier: number;
  weight: number;
}

/** The usual constants of BM25. */
const SATURATION = 1.4;
const LENGTH_WEIGHT = 0.75;
/** This stands in for the average length of a page, which would differ from shard to shard. */
const TYPICAL_PAGE_WORDS = 800;

const MIN_STEM_LENGTH = 3;
const MAX_LETTERS_CUT = 5;

/** Each of these outweighs all that follow it together. */
const TIER_TITLE = 4;
const TIER_PHRASE = 2;
const TIER_HEADINGS = 1;

const LANGUAGE_WITHOUT_SPACES = /^(?:zh|ja|th)\b/i;
const QUOTED_QUERY = /^\s*".+"\s*$/;

function splitWords(query: string, language: string): string[] {
  if (!LANGUAGE_WITHOUT_SPACES.test(language)) return query.split(/\s+/);
  const segments = new Intl.Segmenter(language, { granularity: 'word' }).segment(query);
  return Array.from(segments, ({ segment }) => segment);
}

function parseTerms(query: string, language: string): string[] {
  return splitWords(query, language)
    .map((word) => word.replaceAll('"', '').trim())
    .filter(Boolean);
}

/** The words that matched in the page's text or, if there are none, in its metadata. */
function matchedWords({ scores = [], verbose_meta_scores: fields = [] }: PagefindResult): string[] {
  if (scores.length > 0) return scores.map((score) => score.search_term);
  return fields.flatMap((field) => field.matched_terms);
}

function removeAccents(word: string): string {
  return word.normalize('NFD').replace(/\p{M}/gu, '');
}

/** Searches all shards, and keeps the pages in which `accepts` is true of some word that matched. */
async function searchShards(
  shards: Shard[],
  term: string,
  accepts: (word: string, stem: string) => boolean,
): Promise<{ stem?: string; matches: Matches }> {
  const responses = await Promise.all(
    shards.map(async (shard) => ({ shard, ...(await shard.search(term)) })),
  );
  const stem = responses[0]?.search_keywords?.[0];
  const plainStem = removeAccents(stem ?? '');
  const matches: Matches = new Map();
  for (const [shardIndex, { shard, results }] of responses.entries()) {
    for (const result of results) {
      const isAccepted = matchedWords(result).some((word) => accepts(removeAccents(word), plainStem));
      if (isAccepted) matches.set(`${result.id} ${shardIndex}`, { shard, result });
    }
  }
  return { stem, matches };
}

/** Finds the pages with a word that starts with the term. A term that is only punctuation gives undefined. */
async function findPages(shards: Shard[], term: string): Promise<Matches | undefined> {
  const { stem, matches } = await searchShards(shards, term, (word, termStem) => word.startsWith(termStem));
  if (stem === undefined) return undefined;
  if (matches.size > 0) return matches;
  // The index has "run" for "running", so a half-typed "runni" is shortened until it is a word of the index.
  const minLength = Math.max(MIN_STEM_LENGTH, stem.length / 2, stem.length - MAX_LETTERS_CUT);
  for (let length = stem.length - 1; length >= minLength; length--) {
    const prefix = stem.slice(0, length);
    const shorter = await searchShards(shards, prefix, (word) => word === removeAccents(prefix));
    if (shorter.matches.size > 0) return shorter.matches;
  }
  return matches;
}

/** Finds the first position at which all terms follow one another. There is one result for each term. */
function findPhrase([first, ...others]: PagefindResult[]): number | undefined {
  const laterTerms = others.map(({ words }) => new Set(words));
  return first?.words.find((start) =>
    laterTerms.every((positions, index) => positions.has(start + index + 1)),
  );
}

/** How much of a page is about one term. This depends on that page alone. */
function termWeight({ scores = [], params }: PagefindResult): number {
  const pageWords = params?.document_length ?? 0;
  const damping = SATURATION * (1 - LENGTH_WEIGHT + (LENGTH_WEIGHT * pageWords) / TYPICAL_PAGE_WORDS);
  const weights = scores.map((score) => {
    const { weighted_term_frequency: frequency, length_bonus: lengthBonus } = score.params;
    return (lengthBonus * frequency) / (frequency + damping);
  });
  return Math.max(0, ...weights);
}

function pageWeight(results: PagefindResult[], matchesByTerm: Matches[]): number {
  let weight = 0;
  for (const [index, result] of results.entries()) {
    // A word that few pages have counts for more.
    const pageCount = matchesByTerm[index]?.size ?? 0;
    weight += termWeight(result) / Math.log2(2 + pageCount);
  }
  return weight;
}

function pageTier(results: PagefindResult[], hasPhrase: boolean): number {
  const hasAllTermsIn = (field: string): boolean =>
    results.every((result) => result.verbose_meta_scores?.some((score) => score.field_name === field));
  let tier = 0;
  if (hasAllTermsIn('title')) tier += TIER_TITLE;
  if (hasPhrase) tier += TIER_PHRASE;
  if (hasAllTermsIn('headings')) tier += TIER_HEADINGS;
  return tier;
}

function bestFirst(a: RankedPage, b: RankedPage): number {
  return b.tier - a.tier || b.weight - a.weight || (a.result.id < b.result.id ? -1 : 1);
}

/**
 * Finds the pages that have every term. They are ranked by title, then the whole phrase, then headings, then
 * weight.
 */
export async function rankPages(shards: Shard[], query: string, language: string): Promise<RankedPage[]> {
  const found = await Promise.all(parseTerms(query, language).map((term) => findPages(shards, term)));
  const matchesByTerm = found.filter((matches) => matches !== undefined);
  const hasSeveralTerms = matchesByTerm.length > 1;
  const requiresPhrase = hasSeveralTerms && QUOTED_QUERY.test(query);
  const pages: RankedPage[] = [];
  for (const [key, match] of matchesByTerm[0] ?? []) {
    const results = matchesByTerm.flatMap((matches) => matches.get(key)?.result ?? []);
    if (results.length < matchesByTerm.length) continue;
    const phraseAt = hasSeveralTerms ? findPhrase(results) : undefined;
    if (requiresPhrase && phraseAt === undefined) continue;
    pages.push({
      ...match,
      phraseAt,
      positions: results.flatMap(({ words }) => words),
      tier: pageTier(results, phraseAt !== undefined),
      weight: pageWeight(results, matchesByTerm),
    });
  }
  return pages.sort(bestFirst);
}
