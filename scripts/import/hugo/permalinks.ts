import { posix } from 'node:path';
import { decodePath, hasHostOrScheme } from '../../../src/model/url.js';
import { asText } from '../../front-matter/key-reader.js';
import type { Values } from '../foreign-site.js';
import { pick, pickText, asRecord } from '../source/data.js';
import { splitDate } from '../source/dates.js';
import { cleanPath, fillTokens } from '../source/urls.js';
import type { HugoLanguage } from './config.js';
import { layoutWords } from './go-template/time.js';

/** Makes text safe for a URL as Hugo does: spaces become dashes, and most punctuation is dropped. */
export function hugoPath(text: string): string {
  return text
    .replace(/%(?![\da-f]{2})|[^\p{L}\p{N}\p{M}\s./\\_#+~@%-]/giu, '')
    .trim()
    .replace(/\s*-\s*|\s+/g, '-');
}

export interface HugoPlace {
  /** The path within the content folder, without extension and language. For a bundle, this is its folder. */
  path: string;
  /** The folders above the page that are sections. */
  sections: string[];
  kind: 'page' | 'section' | 'term';
  front: Values;
  date?: string;
}

/** Go's zero time, which Hugo uses for a page with no date. */
const ZERO_DATE = '0001-01-01';

/** A pattern may have Go's layouts for parts of the date. */
function dateTokens(date = ZERO_DATE): Record<string, string | number> {
  const { year, month, day, monthName, dayName, weekday, yearDay } = splitDate(date);
  return {
    year,
    month,
    day,
    weekday,
    monthname: monthName,
    weekdayname: dayName,
    yearday: yearDay,
    ...layoutWords(date),
  };
}

export function findPermalinkPattern(
  { values }: HugoLanguage,
  kind: HugoPlace['kind'],
  section: string,
): string | undefined {
  const permalinks = asRecord(values.permalinks);
  const sectionKey = section.toLowerCase() || '/';
  const findIn = (patterns: unknown): string | undefined => {
    const entry = Object.entries(asRecord(patterns)).find(([key]) => key.toLowerCase() === sectionKey);
    return asText(entry?.[1]);
  };
  return findIn(permalinks[kind]) ?? (kind === 'section' ? undefined : findIn(permalinks));
}

/** Fills in tokens such as `:sections[1]`, `:sections[1:]` and `:sections[:last]`. */
function fillSectionSlices(pattern: string, sections: string[]): string {
  const toIndex = (word: string): number => (word === 'last' ? sections.length - 1 : Number(word));
  return pattern.replace(/:sections\[(\w*)(:?)(\w*)\]/g, (_, from: string, colon: string, to: string) => {
    const start = toIndex(from);
    if (!colon) return sections.slice(start, start + 1).join('/');
    return sections.slice(start, to ? toIndex(to) : undefined).join('/');
  });
}

function fillPattern(pattern: string, { path, sections, front, date }: HugoPlace): string {
  const name = hugoPath(posix.basename(path));
  const slug = pickText(front, 'slug');
  const title = pickText(front, 'title') ?? '';
  return fillTokens(fillSectionSlices(pattern, sections), {
    ...dateTokens(date),
    section: sections[0] ?? '',
    sections: sections.join('/'),
    title: hugoPath(title),
    slug: hugoPath(slug ?? title),
    filename: name,
    contentbasename: name,
    slugorfilename: slug ?? name,
    slugorcontentbasename: slug ?? name,
  });
}

/** Hugo takes the front matter's `url` as it is typed. */
function resolveExplicitUrl(explicitUrl: string, place: HugoPlace, { prefix }: HugoLanguage): string {
  const path = decodePath(explicitUrl.includes(':') ? fillPattern(explicitUrl, place) : explicitUrl);
  const url = cleanPath(explicitUrl.startsWith('/') ? path : `${prefix}/${path}`);
  return /\/$|\.\w+$/.test(url) ? url : `${url}/`;
}

function buildRawPath(place: HugoPlace, language: HugoLanguage, isOtherVersion: boolean): string {
  const { sections, kind, front } = place;
  const pattern = findPermalinkPattern(language, kind, sections[0] ?? '');
  if (pattern) {
    // Hugo decodes a filled pattern like a query string, so each plus becomes a space.
    return fillPattern(pattern, place)
      .replace(/\++(\/?)/g, isOtherVersion ? ' $1' : '$1 ')
      .replaceAll('/ ', '/');
  }
  const slug = kind === 'page' ? pickText(front, 'slug') : undefined;
  const path = isOtherVersion ? place.path.replaceAll(' ', '-') : place.path;
  return posix.join('/', slug === undefined ? path : posix.join(posix.dirname(path), slug));
}

/** @param isOtherVersion Hugo's versions differ on a last `+` in a pattern, and on spaces beside punctuation in a file's name. */
export function hugoUrl(place: HugoPlace, language: HugoLanguage, isOtherVersion = false): string {
  const { values, prefix } = language;
  const explicitUrl = pickText(place.front, 'url');
  if (explicitUrl !== undefined && !hasHostOrScheme(explicitUrl))
    return resolveExplicitUrl(explicitUrl, place, language);

  let path = hugoPath(buildRawPath(place, language, isOtherVersion));
  if (pick(values, 'removePathAccents') === true) {
    path = path.normalize('NFD').replace(/\p{M}/gu, '').normalize('NFC');
  }
  if (pick(values, 'disablePathToLower') !== true) path = path.toLowerCase();
  path = decodePath(path).replace(/\/$/, '');
  if (path.endsWith('.html')) return cleanPath(prefix + path);

  const uglyUrls = pick(values, 'uglyURLs');
  const isUgly =
    place.kind !== 'section' && (uglyUrls === true || pick(uglyUrls, place.sections[0] ?? '-') === true);
  return cleanPath(prefix + path + (isUgly ? '.html' : '/'));
}
