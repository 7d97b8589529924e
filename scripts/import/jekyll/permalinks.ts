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

const dashed = (text: string, signs: RegExp): string => text.replace(signs, '-').replace(/^-|-$/g, '');
export const jekyllSlug = (text: string): string => dashed(text, /[^\p{M}\p{L}\p{Nd}]+/gu).toLowerCase();
const prettySlug = (text: string): string => dashed(text, /[^\p{M}\p{L}\p{Nd}._~!$&'()+,;=@]+/gu);

export const postTemplate = (style: string): string => STYLES[style] ?? style;

/** Pages and other collections end as the posts' style does. */
export function endingOf(style: string): string {
  const template = postTemplate(style);
  return template.endsWith('/') ? '/' : template.endsWith(':output_ext') ? ':output_ext' : '';
}

export interface JekyllPlace {
  collection: string;
  /** Within its collection, with no ending. */
  path: string;
  slug: string;
  categories: string[];
  /** On the site's clocks. */
  date?: string;
}

export function documentUrl(
  template: string,
  { collection, path, slug, categories, date }: JekyllPlace,
): string {
  const parts = date === undefined ? undefined : splitDate(date);
  return fillTokens(decodePath(template), {
    collection,
    path,
    name: jekyllSlug(posix.basename(path)),
    title: prettySlug(slug),
    slug: jekyllSlug(slug),
    output_ext: '.html',
    categories: [...new Set(categories.map((name) => name.toLowerCase()))].join('/'),
    slugified_categories: [...new Set(categories.map(jekyllSlug))].join('/'),
    ...(parts && {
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
    }),
  });
}

export function jekyllPageUrl(file: string, permalink: string | undefined, style: string): string {
  const path = posix.dirname(file);
  const basename = posix.basename(withoutExtension(file));
  const usual = basename === 'index' ? '/:path/' : `/:path/:basename${endingOf(style)}`;
  return fillTokens(decodePath(permalink ?? usual), { path, basename, output_ext: '.html' });
}
