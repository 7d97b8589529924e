import { posix } from 'node:path';
import { createHash } from 'node:crypto';
import anyAscii from 'any-ascii';
import { decodePath } from '../../../src/model/url.js';
import { instantOf } from '../../front-matter/dates.js';
import { asText } from '../../front-matter/key-reader.js';
import type { Values } from '../foreign-site.js';
import { asItems, pickText, asRecord, asTexts } from '../source/data.js';
import { asTimeZone, splitDate } from '../source/dates.js';
import { withoutExtension } from '../source/document.js';
import { fillTokens } from '../source/urls.js';

/** @param letterCase as `filename_case`: 1 for lower case and 2 for upper case. */
export function hexoSlug(text: string, letterCase: unknown = 0): string {
  const slug = text
    .replace(/(?!\p{ASCII})\p{sc=Latin}/gu, (letter) => anyAscii(letter))
    .replace(/[\s~`!@#$%^&*()\-_+=[\]{}|\\;:"'<>,.?/]+/g, '-')
    .replace(/^-|-$/g, '');
  if (letterCase === 1) return slug.toLowerCase();
  return letterCase === 2 ? slug.toUpperCase() : slug;
}

export const DEFAULT_PERMALINK = ':year/:month/:day/:title/';

const TOKEN_PATTERNS: Record<string, string> = {
  year: '\\d{4}',
  month: '\\d\\d',
  day: '\\d\\d',
  i_month: '\\d\\d?',
  i_day: '\\d\\d?',
  hash: '[\\da-f]{12}',
};

/** Reads the title and the date out of a post's path, by the pattern in `new_post_name`. */
export function readPostName(
  path: string,
  config: Values,
): Record<string, string | undefined> & { title: string } {
  const names: string[] = [];
  const source = withoutExtension(pickText(config, 'new_post_name') ?? ':title.md')
    .replace(/[^\w:]/g, '\\$&')
    .replace(/:(\w*[^_\W])/g, (_, name: string) => {
      names.push(name);
      return `(${TOKEN_PATTERNS[name] ?? '.+?'})`;
    });
  const match = new RegExp(`^${source}$`).exec(path);
  return {
    title: hexoSlug(path),
    ...(match && Object.fromEntries(names.map((name, index) => [name, match[index + 1]]))),
  };
}

/** Lists each category with its ancestors. A flat list is one hierarchy, and a list of lists is several. */
export function categoryChains(value: unknown): string[][] {
  const items = asItems(value);
  const hierarchies = items.some(Array.isArray) ? items.map(asTexts) : [asTexts(items)];
  return hierarchies.flatMap((names) => names.map((_, index) => names.slice(0, index + 1)));
}

export function termPath(names: string[], map: unknown, config: Values): string {
  return names.map((name) => hexoSlug(asText(asRecord(map)[name]) ?? name, config.filename_case)).join('/');
}

export function hexoPostUrl(slug: string, front: Values, date: string, config: Values): string {
  const parts = splitDate(date);
  const seconds = Math.floor(instantOf(date, asTimeZone(pickText(config, 'timezone')) ?? 'UTC') / 1000);
  const chain = categoryChains(front.categories ?? front.category).at(-1);
  const category = chain
    ? termPath(chain, config.category_map, config)
    : (pickText(config, 'default_category') ?? 'uncategorized');
  // Any key of the front matter may be a token.
  const frontTokens = Object.entries({ ...asRecord(config.permalink_defaults), ...front }).map(
    ([key, value]) => [key, asText(value)] as const,
  );
  const pattern = asText(front.permalink) ?? pickText(config, 'permalink') ?? DEFAULT_PERMALINK;
  const url = fillTokens(pattern, {
    ...Object.fromEntries(frontTokens),
    ...parts,
    title: slug,
    name: posix.basename(slug),
    post_title: hexoSlug(asText(front.title) ?? '', 1),
    i_month: Number(parts.month),
    i_day: Number(parts.day),
    timestamp: seconds,
    hash: createHash('sha1').update(`${slug}${seconds}`).digest('hex').slice(0, 12),
    category,
  });
  const needsSlash = config.post_asset_folder === true && !/(?:\/|\.html)$/.test(url);
  return decodePath(needsSlash ? `${url}/` : url);
}
