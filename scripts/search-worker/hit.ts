import type { SearchHit } from '../../src/model/search.js';
import type { Fragment } from './pagefind.js';
import type { RankedPage } from './rank.js';

const EXCERPT_WORDS = 24;
const WORDS_BEFORE_MATCH = 8;

/** Pagefind puts this between the words of a script that is written without spaces. */
const ZERO_WIDTH_SPACE = '\u200b';

/**
 * Undoes Pagefind's escaping, and keeps its zero-width spaces. Pagefind escapes `<` but not `&`, so only the plain text
 * can tell an escaped `<` from a `&lt;` that the author wrote.
 */
function unescapeContent({ content: plainText, raw_content: escapedText }: Fragment): string {
  // The number of characters that the escaped text has had so far and the plain text has not.
  let extraLength = 0;
  return escapedText.replace(/&[lg]t;|\u200b/g, (match, offset: number) => {
    if (match === ZERO_WIDTH_SPACE) {
      extraLength++;
      return match;
    }
    const plainCharacter = plainText.charAt(offset - extraLength);
    if (plainCharacter === '&') return match;
    extraLength += match.length - 1;
    return plainCharacter;
  });
}

/** Finds the position from which an excerpt would show the most matches. */
function findDensestMatch(positions: number[]): number {
  const sorted = positions.toSorted((a, b) => a - b);
  let bestPosition = 0;
  let bestCount = 0;
  let endIndex = 0;
  for (const [index, position] of sorted.entries()) {
    const excerptEnd = position + EXCERPT_WORDS - WORDS_BEFORE_MATCH;
    while ((sorted[endIndex] ?? Infinity) < excerptEnd) endIndex++;
    const count = endIndex - index;
    if (count > bestCount) {
      bestPosition = position;
      bestCount = count;
    }
  }
  return bestPosition;
}

function splitWords(text: string): { words: string[]; separator: string } {
  if (text.includes(ZERO_WIDTH_SPACE)) return { words: text.split(ZERO_WIDTH_SPACE), separator: '' };
  return { words: text.split(/[^\S\ufeff]+/), separator: ' ' };
}

/** @returns pieces that alternate between plain text and a matched word. The first and the last are plain text. */
function makeExcerpt(words: string[], separator: string, start: number, matches: Set<number>): string[] {
  const pieces: string[] = [];
  let plainText = '';
  for (const [index, word] of words.slice(start, start + EXCERPT_WORDS).entries()) {
    if (index > 0) plainText += separator;
    if (matches.has(start + index)) {
      pieces.push(plainText, word);
      plainText = '';
    } else {
      plainText += word;
    }
  }
  return [...pieces, plainText];
}

/** Fetches a page's text, and makes the hit that the search dialog shows for it. */
export async function loadHit({ shard, result, positions, phraseAt }: RankedPage): Promise<SearchHit> {
  const page = await shard.fragment(result);
  const { words, separator } = splitWords(unescapeContent(page));
  const bestPosition = phraseAt ?? findDensestMatch(positions);
  const heading = page.anchors.findLast(
    ({ element, text, location }) => /^h\d$/.test(element) && text?.trim() && location <= bestPosition,
  );
  const preferredStart = Math.min(bestPosition - WORDS_BEFORE_MATCH, words.length - EXCERPT_WORDS);
  const start = Math.max(heading?.location ?? 0, preferredStart);
  return {
    title: page.meta.title ?? '',
    section: heading && { title: heading.text ?? '', id: heading.id },
    path: page.raw_url.replace(/\/$/, ''),
    excerpt: makeExcerpt(words, separator, start, new Set(positions)),
  };
}
