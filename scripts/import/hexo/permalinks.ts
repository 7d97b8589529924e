import { posix } from 'node:path';
import { createHash } from 'node:crypto';
import anyAscii from 'any-ascii';
import { decodePath } from '../../../src/model/url.js';
import { instantOf } from '../../front-matter/dates.js';
import { asText } from '../../front-matter/key-reader.js';
import type { Values } from '../foreign-site.js';
import { itemsOf, pickText, recordOf, textsOf } from '../source/data.js';
import { validTimeZone, splitDate } from '../source/dates.js';
import { withoutExtension } from '../source/document.js';
import { fillTokens } from '../source/urls.js';

/** @param letterCase as `filename_case`: 1 for small letters and 2 for capitals. */
export function hexoSlug(text: string, letterCase: unknown = 0): string {
  const slug = text
    .replace(/(?!\p{ASCII})\p{sc=Latin}/gu, (letter) => anyAscii(letter))
    .replace(/[\s~`!@#$%^&*()\-_+=[\]{}|\\;:"'<>,.?/]+/g, '-')
    .replace(/^-|-$/g, '');
  return letterCase === 1 ? slug.toLowerCase() : letterCase === 2 ? slug.toUpperCase() : slug;
}

const SEGMENTS: Record<string, string> = {
  year: '\\d{4}',
  month: '\\d\\d',
  day: '\\d\\d',
  i_month: '\\d\\d?',
  i_day: '\\d\\d?',
  hash: '[\\da-f]{12}',
};

/** What `new_post_name` makes of a post's path. */
export function readPostName(
  path: string,
  config: Values,
): Record<string, string | undefined> & { title: string } {
  const names: string[] = [];
  const rule = withoutExtension(pickText(config, 'new_post_name') ?? ':title.md')
    .replace(/[^\w:]/g, '\\$&')
    .replace(/:(\w*[^_\W])/g, (_, name: string) => (names.push(name), `(${SEGMENTS[name] ?? '.+?'})`));
  const match = new RegExp(`^${rule}$`).exec(path);
  return {
    title: hexoSlug(path),
    ...(match && Object.fromEntries(names.map((name, index) => [name, match[index + 1]]))),
  };
}

/** Each category with those above it: a plain list is one line of descent, and a list of lists is several. */
export function categoryChains(value: unknown): string[][] {
  const items = itemsOf(value);
  return (items.some(Array.isArray) ? items.map(textsOf) : [textsOf(items)]).flatMap((chain) =>
    chain.map((_, index) => chain.slice(0, index + 1)),
  );
}

export function termPath(names: string[], map: unknown, config: Values): string {
  return names.map((name) => hexoSlug(asText(recordOf(map)[name]) ?? name, config.filename_case)).join('/');
}

export function hexoPostUrl(slug: string, front: Values, date: string, config: Values): string {
  const parts = splitDate(date);
  const seconds = Math.floor(instantOf(date, validTimeZone(pickText(config, 'timezone')) ?? 'UTC') / 1000);
  const chain = categoryChains(front.categories ?? front.category).at(-1);
  const own = Object.entries({ ...recordOf(config.permalink_defaults), ...front }).map(
    ([key, value]) => [key, asText(value)] as const,
  );
  const url = fillTokens(
    asText(front.permalink) ?? pickText(config, 'permalink') ?? ':year/:month/:day/:title/',
    {
      ...Object.fromEntries(own),
      ...parts,
      title: slug,
      name: posix.basename(slug),
      post_title: hexoSlug(asText(front.title) ?? '', 1),
      i_month: Number(parts.month),
      i_day: Number(parts.day),
      timestamp: seconds,
      hash: createHash('sha1').update(`${slug}${seconds}`).digest('hex').slice(0, 12),
      category: chain
        ? termPath(chain, config.category_map, config)
        : (pickText(config, 'default_category') ?? 'uncategorized'),
    },
  );
  return decodePath(config.post_asset_folder === true && !/(?:\/|\.html)$/.test(url) ? `${url}/` : url);
}
