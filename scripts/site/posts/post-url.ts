import { posix } from 'node:path';
import { decodePath, joinUrl, tidyUrl } from '../../../src/model/url.js';
import type { Collection } from '../../config/collections.js';
import type { Locale } from '../../config/locales.js';
import type { Fields } from '../../front-matter/fields.js';
import { LIMITS } from '../../problems/limits.js';
import { fail, type Place, quote } from '../../problems/problem.js';
import type { Source } from '../../sources/source.js';
import { TEMPLATE_TAG } from '../local-url.js';
import { termSlug } from './term-slug.js';

export interface PostUrlInput {
  source: Source;
  fields: Fields;
  collection: Collection;
  locale: Locale;
}

const PATTERN_TOKEN = /:(year|month|day|slug|name|title|categories|output_ext)\b/g;

function findUrlFault(url: string): string | undefined {
  const segments = url.split('/');
  if (segments.some((segment) => segment.startsWith('.'))) return 'a part of it starts with a dot';
  if (/[\\\p{Cc}]/u.test(url)) return 'it has a backslash or a control character';
  if (TEMPLATE_TAG.test(url)) return "it has another tool's template tag";
  const isLong =
    Buffer.byteLength(url) > LIMITS.urlBytes ||
    segments.some((segment) => Buffer.byteLength(segment) > LIMITS.urlSegmentBytes);
  return isLong ? 'it is too long' : undefined;
}

/** Normalizes a URL, and fails unless it is safe to use as a path in the output. */
export function validateUrl(path: string, place: Place): string {
  const url = tidyUrl(path.normalize('NFC'));
  const fault = findUrlFault(url);
  if (!fault) return url;
  return fail(
    place,
    `${quote(path)} can't be a URL: ${fault}.`,
    'Give a plain path such as "/notes/my-post".',
  );
}

function fillPattern(
  pattern: string,
  slug: string,
  date: string | undefined,
  { fields }: PostUrlInput,
  place: Place,
): string {
  return pattern.replace(PATTERN_TOKEN, (token, name: string) => {
    if (name === 'slug') return slug;
    if (name === 'name' || name === 'title') return posix.basename(slug);
    if (name === 'output_ext') return '.html';
    if (name === 'categories') return (fields.terms.categories ?? []).map(termSlug).join('/');
    if (date === undefined) {
      const message = `This post has no date for the "${token}" in its URL.`;
      return fail(place, message, 'Add one, such as "date: 2024-01-15".');
    }
    if (name === 'year') return date.slice(0, 4);
    if (name === 'month') return date.slice(5, 7);
    return date.slice(8, 10);
  });
}

export function resolvePostUrl(post: PostUrlInput, date: string | undefined): { slug: string; url: string } {
  const { source, fields, collection, locale } = post;
  const place = { file: source.file, line: (fields.path ?? fields.slug)?.line };
  const slug = fields.slug ? decodePath(fields.slug.value).replace(/^\/+|\/+$/g, '') : source.slug;
  if (fields.path) {
    const url = validateUrl(fillPattern(decodePath(fields.path.value), slug, date, post, place), place);
    return { slug: fields.slug || url === '/' ? slug : posix.basename(url), url };
  }
  const path = collection.pattern
    ? fillPattern(collection.pattern, slug, date, post, place)
    : `${collection.url}/${slug}`;
  return { slug, url: joinUrl(locale.home, validateUrl(path, place)) };
}
