import { posix } from 'node:path';
import { asText } from '../../front-matter/key-reader.js';
import type { ListName } from '../foreign-site.js';
import { maskTemplateCode } from '../text/prose.js';

const TAG_START = /\{%-?\s*/.source;
const SITE_LIST = /site\.(?:posts|tags|categories)/.source;
const FOR_OVER_LIST = String.raw`for\s+[\w, ]+\s+in\s+(?:${SITE_LIST}|paginator\.|collections\b|pagination\.)`;
const ASSIGN_LIST = String.raw`(?:assign|set)\s+\w+\s*=\s*(?:${SITE_LIST}|collections)\b`;
const LOOP = new RegExp(`${TAG_START}${FOR_OVER_LIST}|${TAG_START}${ASSIGN_LIST}`);
const MARKUP = /<(script|style)[^]*?<\/\1>|\{%[^]*?%\}|\{\{[^]*?\}\}|<[^<>]*>/g;
const LIST_LAYOUT =
  /^(?:home|index|blog|posts?-?(?:list|index)|posts|list|archives?|year-archive|tags?|categor(?:y|ies)|search)(?:\.\w+)?$/;
/** Fewer words than this are only a heading and a line around the list. */
const MIN_PAGE_WORDS = 15;

/** Which of Postfold's lists a page at this address stood for, going by its name. */
export function guessListFromNames(...names: (string | undefined)[]): ListName {
  const words = names.join(' ').toLowerCase();
  if (/\btags?\b/.test(words)) return { name: 'tags' };
  if (/categor/.test(words)) return { name: 'categories' };
  if (/archive/.test(words)) return { name: 'archive' };
  return { name: names[0] === '/' || /search/.test(words) ? 'home' : 'blog' };
}

/**
 * Recognizes a page whose layout or loop lists posts.
 * @returns that list, and the page's body without the loop, which would never run again.
 */
export function detectListPage(
  body: string,
  url: string,
  layout: unknown,
): { list: ListName; body: string; query?: string[] } | undefined {
  const name = asText(layout) ?? '';
  const hasLoop = LOOP.test(maskTemplateCode(body));
  if (!hasLoop && !LIST_LAYOUT.test(posix.basename(name))) return undefined;
  const list = guessListFromNames(url, name);
  if (!hasLoop) return { list, body };
  const textOutsideLoop = body.replace(/\{%-?\s*for\b[^]*\{%-?\s*endfor\s*-?%\}/, '').replace(MARKUP, ' ');
  const wordCount = textOutsideLoop.match(/\p{L}{2,}/gu)?.length ?? 0;
  // A page with more words merely contains a list, and is rendered like any other page.
  return wordCount < MIN_PAGE_WORDS ? { list, body: '' } : undefined;
}
