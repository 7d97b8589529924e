import { posix } from 'node:path';
import type { PostMeta } from '../../src/model/post.js';
import type { Config } from '../config/config.js';
import { findLocale, type Locale } from '../config/locales.js';
import type { Fields } from '../front-matter/fields.js';
import type { Source } from '../sources/source.js';

/** Names that `meta` defines, which a key of the author's own can't take. */
const RESERVED_KEYS = new Set(['date', 'lastModified', 'description', 'image']);

/** The site language that a post is published under: the one its path names, else the one it says it is in. */
export function findSourceLocale(source: Source, fields: Fields, { locales }: Config): Locale {
  const code = source.language ?? fields.language;
  return findLocale(locales, code) ?? findLocale(locales, code?.split('-')[0]) ?? locales[0];
}

/** Returns as much of `meta` as the post's own file says. Dates and the picture's URL are added later. */
export function createBasicMeta(fields: Fields, source: Source, locale: Locale): PostMeta {
  const { tags = [], categories = [], authors = [], ...otherTerms } = fields.terms;
  const customEntries = Object.entries(fields.customKeys).filter(([key]) => !RESERVED_KEYS.has(key));
  return Object.assign(Object.fromEntries(customEntries), otherTerms, {
    title: fields.title ?? (posix.basename(source.slug) || locale.site.title),
    description: fields.description,
    tags,
    categories,
    authors,
    language: fields.language ?? locale.language,
    ...(fields.sticky && { sticky: true }),
    ...(fields.hidden && { hidden: true }),
    ...(fields.canonical && { canonical: fields.canonical }),
  });
}
