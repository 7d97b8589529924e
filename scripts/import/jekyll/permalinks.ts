import { posix } from 'node:path';
import { decodePath } from '../../../src/model/url.js';
import { splitDate } from '../source/dates.js';
import { withoutExtension } from '../source/document.js';
import { fillTokens } from '../source/urls.js';

const STYLES: Record<string, string | undefined> = {
  date: '/:categories/:year/:month/:day/:title:output_ext',
  pretty: '/:categories/:year/:month/:day/:title/',
  ordinal: '/:categories/:year/:y_day/:title:output_ext',
  weekdate: '/:categories/:year/W:week/:short_day/:title:output_ext',
  none: '/:categories/:title:output_ext',
};

const replaceWithDashes = (text: string, separators: RegExp): string =>
  text.replace(separators, '-').replace(/^-|-$/g, '');
export const jekyllSlug = (text: string): string =>
  replaceWithDashes(text, /[^\p{M}\p{L}\p{Nd}]+/gu).toLowerCase();
const prettySlug = (text: string): string => replaceWithDashes(text, /[^\p{M}\p{L}\p{Nd}._~!$&'()+,;=@]+/gu);

export const postTemplate = (style: string): string => STYLES[style] ?? style;

/** The URLs of pages and of other collections end the same way as those of posts. */
export function urlEnding(style: string): string {
  const template = postTemplate(style);
  if (template.endsWith('/')) return '/';
  return template.endsWith(':output_ext') ? ':output_ext' : '';
}

export interface JekyllPlace {
  collection: string;
  /** The path within the collection, without its extension. */
  path: string;
  slug: string;
  categories: string[];
  /** In the site's time zone. */
  date?: string;
}

function dateTokens(date: string): Record<string, string | number> {
  const parts = splitDate(date);
  return {
    ...parts,
    i_month: Number(parts.month),
    i_day: Number(parts.day),
    short_year: parts.year.slice(2),
    short_month: parts.monthName.slice(0, 3),
    long_month: parts.monthName,
    short_day: parts.dayName.slice(0, 3),
    long_day: parts.dayName,
    w_day: parts.weekday || 7,
    w_year: parts.weekYear,
    week: String(parts.week).padStart(2, '0'),
    y_day: String(parts.yearDay).padStart(3, '0'),
  };
}

export function documentUrl(
  template: string,
  { collection, path, slug, categories, date }: JekyllPlace,
): string {
  return fillTokens(decodePath(template), {
    collection,
    path,
    name: jekyllSlug(posix.basename(path)),
    title: prettySlug(slug),
    slug: jekyllSlug(slug),
    output_ext: '.html',
    categories: [...new Set(categories.map((name) => name.toLowerCase()))].join('/'),
    slugified_categories: [...new Set(categories.map(jekyllSlug))].join('/'),
    ...(date === undefined ? {} : dateTokens(date)),
  });
}

export function jekyllPageUrl(file: string, permalink: string | undefined, style: string): string {
  const path = posix.dirname(file);
  const basename = posix.basename(withoutExtension(file));
  const defaultTemplate = basename === 'index' ? '/:path/' : `/:path/:basename${urlEnding(style)}`;
  return fillTokens(decodePath(permalink ?? defaultTemplate), { path, basename, output_ext: '.html' });
}
