import { posix } from 'node:path';
import { decodePath, hasHostOrScheme } from '../../../src/model/url.js';
import { asText } from '../../front-matter/key-reader.js';
import type { Values } from '../foreign-site.js';
import { pick, pickText, recordOf } from '../source/data.js';
import { splitDate } from '../source/dates.js';
import { cleanPath, fillTokens } from '../source/urls.js';
import type { HugoLanguage } from './config.js';
import { layoutWords } from './go-template/time.js';

/** Spaces become dashes, and most signs go. */
export function hugoPath(text: string): string {
  return text
    .replace(/%(?![\da-f]{2})|[^\p{L}\p{N}\p{M}\s./\\_#+~@%-]/giu, '')
    .trim()
    .replace(/\s*-\s*|\s+/g, '-');
}

export interface HugoPlace {
  /** From the content folder, with no ending and no language; of a bundle, its folder. */
  path: string;
  /** The folders above it that are sections. */
  sections: string[];
  kind: 'page' | 'section' | 'term';
  front: Values;
  date?: string;
}

/** A pattern may have Go's layouts for parts of the date. */
function dateTokens(date: string | undefined): Record<string, string | number> {
  const parts = splitDate(date ?? '0001-01-01');
  const { year, month, day, monthName, dayName, weekday, yearDay } = parts;
  return {
    ...{ year, month, day, weekday, monthname: monthName, weekdayname: dayName, yearday: yearDay },
    ...layoutWords(date ?? '0001-01-01'),
  };
}

export function patternOf(
  { values }: HugoLanguage,
  kind: HugoPlace['kind'],
  section: string,
): string | undefined {
  const patterns = recordOf(values.permalinks);
  const among = (map: unknown): string | undefined =>
    asText(
      Object.entries(recordOf(map)).find(
        ([key]) => key.toLowerCase() === (section.toLowerCase() || '/'),
      )?.[1],
    );
  return among(patterns[kind]) ?? (kind === 'section' ? undefined : among(patterns));
}

function fill(pattern: string, { path, sections, front, date }: HugoPlace): string {
  const name = hugoPath(posix.basename(path));
  const slug = pickText(front, 'slug');
  const title = pickText(front, 'title') ?? '';
  const sliced = pattern.replace(
    /:sections\[(\w*)(:?)(\w*)\]/g,
    (_, from: string, colon: string, to: string) => {
      const at = (word: string): number => (word === 'last' ? sections.length - 1 : Number(word));
      return sections.slice(at(from), colon ? (to ? at(to) : undefined) : at(from) + 1).join('/');
    },
  );
  return fillTokens(sliced, {
    ...dateTokens(date),
    ...{
      section: sections[0] ?? '',
      sections: sections.join('/'),
      title: hugoPath(title),
      slug: hugoPath(slug ?? title),
    },
    ...{
      filename: name,
      contentbasename: name,
      slugorfilename: slug ?? name,
      slugorcontentbasename: slug ?? name,
    },
  });
}

/** @param isOtherVersion Hugo's versions differ on a last `+` in a pattern, and on spaces beside signs in a file's name. */
export function hugoUrl(place: HugoPlace, language: HugoLanguage, isOtherVersion = false): string {
  const { path, sections, kind, front } = place;
  const { values, prefix } = language;
  const own = pickText(front, 'url');
  // It is taken as it is typed.
  if (own !== undefined && !hasHostOrScheme(own)) {
    const url = cleanPath(
      (own.startsWith('/') ? '' : `${prefix}/`) + decodePath(own.includes(':') ? fill(own, place) : own),
    );
    return /\/$|\.\w+$/.test(url) ? url : `${url}/`;
  }
  const pattern = patternOf(language, kind, sections[0] ?? '');
  const slug = kind === 'page' ? pickText(front, 'slug') : undefined;
  const named = isOtherVersion ? path.replaceAll(' ', '-') : path;
  // What a pattern gives is read as a query is, with a space for each plus.
  let url = hugoPath(
    pattern
      ? fill(pattern, place)
          .replace(/\++(\/?)/g, isOtherVersion ? ' $1' : '$1 ')
          .replaceAll('/ ', '/')
      : posix.join('/', slug === undefined ? named : posix.join(posix.dirname(named), slug)),
  );
  if (pick(values, 'removePathAccents') === true)
    url = url.normalize('NFD').replace(/\p{M}/gu, '').normalize('NFC');
  if (pick(values, 'disablePathToLower') !== true) url = url.toLowerCase();
  const ugly = pick(values, 'uglyURLs');
  const isUgly = kind !== 'section' && (ugly === true || pick(ugly, sections[0] ?? '-') === true);
  const bare = decodePath(url).replace(/\/$/, '');
  return cleanPath(prefix + (bare.endsWith('.html') ? bare : isUgly ? `${bare}.html` : `${bare}/`));
}
