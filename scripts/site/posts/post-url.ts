import { posix } from 'node:path';
import { decodePath, joinUrl, tidyUrl } from '../../../src/model/url.js';
import type { Collection } from '../../config/collections.js';
import type { Locale } from '../../config/locales.js';
import type { Fields } from '../../front-matter/fields.js';
import { LIMITS } from '../../problems/limits.js';
import { fail, type Place, quote } from '../../problems/problem.js';
import type { Source } from '../../sources/source.js';
import { termSlug } from './term-slug.js';

export interface PostUrlInput {
  source: Source;
  fields: Fields;
  collection: Collection;
  locale: Locale;
}

function faultOf(url: string): string | undefined {
  const segments = url.split('/');
  if (segments.some((segment) => segment.startsWith('.'))) return 'a part of it starts with a dot';
  if (/[\\\p{Cc}]/u.test(url)) return 'it has a backslash or a control character';
  if (/\{[{%]/.test(url)) return "it has another tool's template tag";
  const isLong =
    Buffer.byteLength(url) > LIMITS.urlBytes ||
    segments.some((part) => Buffer.byteLength(part) > LIMITS.urlSegmentBytes);
  return isLong ? 'it is too long' : undefined;
}

/** A URL that is safe to be a path in the output. */
export function validateUrl(path: string, place: Place): string {
  const url = tidyUrl(path.normalize('NFC'));
  const fault = faultOf(url);
  return fault
    ? fail(place, `${quote(path)} can't be a URL: ${fault}.`, 'Give a plain path such as "/notes/my-post".')
    : url;
}

function fillPattern(
  pattern: string,
  slug: string,
  date: string | undefined,
  { fields }: PostUrlInput,
  place: Place,
): string {
  return pattern.replace(
    /:(year|month|day|slug|name|title|categories|output_ext)\b/g,
    (token, name: string) => {
      if (name === 'slug') return slug;
      if (name === 'name' || name === 'title') return posix.basename(slug);
      if (name === 'output_ext') return '.html';
      if (name === 'categories') return (fields.terms.categories ?? []).map(termSlug).join('/');
      if (date === undefined)
        return fail(
          place,
          `This post has no date for the "${token}" in its URL.`,
          'Add one, such as "date: 2024-01-15".',
        );
      return name === 'year' ? date.slice(0, 4) : name === 'month' ? date.slice(5, 7) : date.slice(8, 10);
    },
  );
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
