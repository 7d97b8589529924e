import type { SearchHit } from '../../src/model/search.js';
import type { Fragment } from './pagefind.js';
import type { RankedPage } from './rank.js';

const EXCERPT_WORDS = 24;
const WORDS_BEFORE = 8;

/** Pagefind escapes `<` but not `&`, so only the plain text tells a `<` from a `&lt;` that the author wrote. */
function unescaped({ content, raw_content: escaped }: Fragment): string {
  let extra = 0;
  return escaped.replace(/&[lg]t;|\u200b/g, (found, at: number) => {
    const plain = content.charAt(at - extra);
    if (found === '\u200b') extra++;
    else if (plain !== '&') extra += 3;
    return found === '\u200b' || plain === '&' ? found : plain;
  });
}

/** The match with most others soon after it. */
function densest(positions: number[]): number {
  const sorted = positions.toSorted((a, b) => a - b);
  let best = 0;
  let most = 0;
  let end = 0;
  sorted.forEach((start, index) => {
    while ((sorted[end] ?? Infinity) < start + EXCERPT_WORDS - WORDS_BEFORE) end++;
    if (end - index > most) {
      best = start;
      most = end - index;
    }
  });
  return best;
}

export async function hitOf({
  shard: part,
  result,
  words: matched,
  phraseAt,
}: RankedPage): Promise<SearchHit> {
  const page = await part.fragment(result);
  const text = unescaped(page);
  const space = text.includes('\u200b') ? '' : ' ';
  const words = text.split(space ? /[^\S\ufeff]+/ : '\u200b');
  const at = phraseAt ?? densest(matched);
  const heading = page.anchors.findLast(
    ({ element, text: title, location }) => /^h\d$/.test(element) && title?.trim() && location <= at,
  );
  const start = Math.max(heading?.location ?? 0, Math.min(at - WORDS_BEFORE, words.length - EXCERPT_WORDS));
  const excerpt = [''];
  const marks = new Set(matched);
  words.slice(start, start + EXCERPT_WORDS).forEach((word, index) => {
    const before = (excerpt.pop() ?? '') + (index > 0 ? space : '');
    excerpt.push(...(marks.has(start + index) ? [before, word, ''] : [before + word]));
  });
  return {
    title: page.meta.title ?? '',
    section: heading && { title: heading.text ?? '', id: heading.id },
    path: page.raw_url.replace(/\/$/, ''),
    excerpt,
  };
}
