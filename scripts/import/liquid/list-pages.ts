import { posix } from 'node:path';
import { asText } from '../../front-matter/key-reader.js';
import type { ListName } from '../foreign-site.js';
import { maskTemplateCode } from '../text/prose.js';

const LOOP =
  /\{%-?\s*for\s+[\w, ]+\s+in\s+(?:site\.(?:posts|tags|categories)|paginator\.|collections\b|pagination\.)|\{%-?\s*(?:assign|set)\s+\w+\s*=\s*(?:site\.(?:posts|tags|categories)|collections)\b/;
const LIST_LAYOUT =
  /^(?:home|index|blog|posts?-?(?:list|index)|posts|list|archives?|year-archive|tags?|categor(?:y|ies)|search)(?:\.\w+)?$/;
/** Fewer are a heading and a line around the list. */
const WORDS_OF_A_PAGE = 15;

/** Which of Postfold's lists a page at this address stood for, going by its name. */
export function guessListFromNames(...names: (string | undefined)[]): ListName {
  const words = names.join(' ').toLowerCase();
  if (/\btags?\b/.test(words)) return { name: 'tags' };
  if (/categor/.test(words)) return { name: 'categories' };
  if (/archive/.test(words)) return { name: 'archive' };
  return { name: names[0] === '/' || /search/.test(words) ? 'home' : 'blog' };
}

/** For a page whose layout or loop lists posts: that list, and its body without a loop that would never be run again. */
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
  const outside = body
    .replace(/\{%-?\s*for\b[^]*\{%-?\s*endfor\s*-?%\}/, '')
    .replace(/<(script|style)[^]*?<\/\1>|\{%[^]*?%\}|\{\{[^]*?\}\}|<[^<>]*>/g, ' ');
  // With more, it is a page that has a list in it, and is rendered as any other.
  return (outside.match(/\p{L}{2,}/gu)?.length ?? 0) < WORDS_OF_A_PAGE ? { list, body: '' } : undefined;
}
