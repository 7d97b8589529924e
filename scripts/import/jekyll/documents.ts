import { posix } from 'node:path';
import { encodePath } from '../../../src/model/url.js';
import { asFlag, asText } from '../../front-matter/key-reader.js';
import type { Values } from '../foreign-site.js';
import { deepMerge, pickText, textsOf } from '../source/data.js';
import { toTimeZone, isoDate } from '../source/dates.js';
import { type ForeignDocument, withoutExtension } from '../source/document.js';
import { isPublicNow } from '../source/front-keys.js';
import type { JekyllConfig } from './config.js';
import { documentUrl, endingOf, jekyllPageUrl, postTemplate } from './permalinks.js';
import type { Drop } from './templates.js';

export interface JekyllDocument {
  document: ForeignDocument;
  /** `posts`, `pages` or another collection's name. */
  type: string;
  /** Within its collection, with no ending. */
  path: string;
  drop: Drop;
  front: Values;
  feedId?: string;
  withheld?: string;
}

const DATED = /^(\d{2,4}-\d\d?-\d\d?)-(.*)$/;

/** A list, or words in one text; but the singular key holds one term whatever it has in it. */
function terms(front: Values, singular: string, plural: string): string[] {
  const many = front[plural];
  if (front[singular] !== undefined && front[singular] !== null)
    return [...textsOf(front[singular]), ...(Array.isArray(many) ? textsOf(many) : [])];
  return typeof many === 'string' ? many.split(/\s+/).filter(Boolean) : textsOf(many);
}

const titleOf = (slug: string): string =>
  slug
    .split('-')
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase())
    .join(' ');

/** @param place where the file lies: its collection, the folders above that, and its path within. */
export function jekyllDocument(
  document: ForeignDocument,
  place: { path: string; type: string; above: string[]; inner: string },
  config: JekyllConfig,
): JekyllDocument {
  const type = place.type.replace('drafts', 'posts');
  const path = withoutExtension(place.inner);
  const given = deepMerge(config.defaultsFor(place.path, type), document.front);
  const [, day, name = posix.basename(path)] =
    (type === 'pages' ? null : DATED.exec(posix.basename(path))) ?? [];
  const slug = asText(given.slug) ?? name.replace(/\.+$/, '');
  // YAML takes a time with no offset for UTC, and Jekyll shows each on the site's clocks.
  const written =
    /^\d{4}-\d\d?-\d\d?[T ]+\d\d?:\d\d:\d\d(?:\.\d+)?$/.test(asText(given.date) ?? '') &&
    !/^date: *["']/m.test(document.text)
      ? `${String(given.date)}Z`
      : given.date;
  const moment = isoDate(written, config.timeZone) ?? isoDate(day?.replace(/^\d\d-/, '20$&'));
  const date = moment && toTimeZone(moment, config.timeZone ?? 'UTC');
  const categories = [...new Set([...place.above, ...terms(given, 'category', 'categories')])];
  const options = config.collections[type] ?? {};
  const usual = type === 'posts' ? postTemplate(config.style) : `/:collection/:path${endingOf(config.style)}`;
  const permalink = asText(given.permalink);
  const url =
    type === 'pages'
      ? jekyllPageUrl(place.path, permalink, config.style)
      : documentUrl(permalink ?? postTemplate(asText(options.permalink) ?? usual), {
          collection: type,
          path,
          slug,
          categories,
          date,
        });
  const tags = terms(given, 'tag', 'tags');
  const named = (words: string[]): string[] => words.map((term) => term.replace(/,$/, ''));
  const front = {
    ...given,
    // As WordPress's exporter for Jekyll writes it.
    author: pickText(given, 'author.display_name') ?? given.author,
    title: given.title ?? (type === 'pages' || /^\s*# /.test(document.body) ? undefined : titleOf(name)),
    date,
    tags: named(tags),
    categories: named(categories),
    tag: undefined,
    category: undefined,
  };
  const reasons = {
    'it is in _drafts': place.type === 'drafts',
    'its name has no date, so Jekyll left it out': place.type === 'posts' && day === undefined,
    'its collection has no output': !/^(?:posts|pages)$/.test(type) && !asFlag(options.output),
  };
  const withheld = Object.entries(reasons).find(([, applies]) => applies)?.[0];
  const isShown =
    place.type !== 'drafts' &&
    isPublicNow({ ...given, date: undefined }) &&
    !(type === 'posts' && (withheld ?? Date.parse(date ?? '') > Date.now()));
  const id = posix.join(posix.dirname(url), slug);
  const drop = {
    ...front,
    url: encodePath(url),
    path: place.path,
    slug,
    id,
    isShown,
    collection: type === 'pages' ? undefined : type,
    content: document.body,
  };
  return {
    document,
    type,
    path: posix.join(...place.above, path),
    drop,
    front,
    withheld,
    feedId: type === 'pages' ? undefined : encodeURI(id),
  };
}
