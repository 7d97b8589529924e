import { posix } from 'node:path';
import { encodePath } from '../../../src/model/url.js';
import { asFlag, asText } from '../../front-matter/key-reader.js';
import type { Values } from '../foreign-site.js';
import { deepMerge, pickText, asTexts } from '../source/data.js';
import { toTimeZone, toIsoDate } from '../source/dates.js';
import { type ForeignDocument, withoutExtension } from '../source/document.js';
import { isPublicNow } from '../source/front-keys.js';
import type { JekyllConfig } from './config.js';
import { documentUrl, type JekyllPlace, jekyllPageUrl, postTemplate, urlEnding } from './permalinks.js';

/** What Liquid knows of a post or page. "Drop" is Liquid's word for such an object. */
export interface Drop extends Values {
  url: string;
  path: string;
}

export interface FileLocation {
  /** The path that scopes in the config and the `link` tag refer to. */
  path: string;
  /** `posts`, `drafts`, `pages` or another collection's name. */
  type: string;
  /** The folders above `_posts` or `_drafts`, which are categories. */
  categoryFolders: string[];
  pathInCollection: string;
}

export interface JekyllDocument {
  document: ForeignDocument;
  /** `posts`, `pages` or another collection's name. */
  type: string;
  /** The path within the collection, without its extension. */
  path: string;
  drop: Drop;
  front: Values;
  feedId?: string;
  withheld?: string;
}

const DATED_NAME = /^(\d{2,4}-\d\d?-\d\d?)-(.*)$/;
const TIME_WITHOUT_OFFSET = /^\d{4}-\d\d?-\d\d?[T ]+\d\d?:\d\d:\d\d(?:\.\d+)?$/;

/** The plural key holds a list or space-separated words. The singular key holds one term, even if that has spaces. */
function readTerms(front: Values, singularKey: string, pluralKey: string): string[] {
  const single = front[singularKey];
  const plural = front[pluralKey];
  if (single !== undefined && single !== null) {
    return [...asTexts(single), ...(Array.isArray(plural) ? asTexts(plural) : [])];
  }
  return typeof plural === 'string' ? plural.split(/\s+/).filter(Boolean) : asTexts(plural);
}

const withoutTrailingComma = (term: string): string => term.replace(/,$/, '');

function titleFromSlug(slug: string): string {
  const words = slug.split('-').map((word) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase());
  return words.join(' ');
}

function splitFileName(fileName: string, type: string): { day?: string; name: string } {
  const match = type === 'pages' ? null : DATED_NAME.exec(fileName);
  return { day: match?.[1], name: match?.[2] ?? fileName };
}

/** YAML takes an unquoted time with no offset for UTC, and Jekyll shows every time in the site's zone. */
function resolveDate(
  value: unknown,
  dayInName: string | undefined,
  { text }: ForeignDocument,
  { timeZone }: JekyllConfig,
): string | undefined {
  const isUtc = TIME_WITHOUT_OFFSET.test(asText(value) ?? '') && !/^date: *["']/m.test(text);
  const date =
    toIsoDate(isUtc ? `${String(value)}Z` : value, timeZone) ??
    toIsoDate(dayInName?.replace(/^\d\d-/, '20$&'));
  return date && toTimeZone(date, timeZone ?? 'UTC');
}

function resolveUrl(
  permalink: string | undefined,
  location: FileLocation,
  place: JekyllPlace,
  config: JekyllConfig,
): string {
  const { collection } = place;
  const style = config.permalinkStyle;
  if (collection === 'pages') return jekyllPageUrl(location.path, permalink, style);
  const defaultTemplate =
    collection === 'posts' ? postTemplate(style) : `/:collection/:path${urlEnding(style)}`;
  const collectionTemplate = postTemplate(
    asText(config.collections[collection]?.permalink) ?? defaultTemplate,
  );
  return documentUrl(permalink ?? collectionTemplate, place);
}

function findWithheldReason(type: string, hasDatedName: boolean, config: JekyllConfig): string | undefined {
  if (type === 'posts') return hasDatedName ? undefined : 'its name has no date, so Jekyll left it out';
  if (type === 'pages' || asFlag(config.collections[type]?.output)) return undefined;
  return 'its collection has no output';
}

export function toJekyllDocument(
  document: ForeignDocument,
  location: FileLocation,
  config: JekyllConfig,
): JekyllDocument {
  const type = location.type === 'drafts' ? 'posts' : location.type;
  const isPage = type === 'pages';
  const path = withoutExtension(location.pathInCollection);
  const merged = deepMerge(config.defaultsFor(location.path, type), document.front);
  const { day, name } = splitFileName(posix.basename(path), type);
  const slug = asText(merged.slug) ?? name.replace(/\.+$/, '');
  const date = resolveDate(merged.date, day, document, config);
  const categories = [
    ...new Set([...location.categoryFolders, ...readTerms(merged, 'category', 'categories')]),
  ];
  const url = resolveUrl(
    asText(merged.permalink),
    location,
    { collection: type, path, slug, categories, date },
    config,
  );
  const startsWithHeading = /^\s*# /.test(document.body);
  const front = {
    ...merged,
    // WordPress's exporter for Jekyll writes the author as an object.
    author: pickText(merged, 'author.display_name') ?? merged.author,
    title: merged.title ?? (isPage || startsWithHeading ? undefined : titleFromSlug(name)),
    date,
    tags: readTerms(merged, 'tag', 'tags').map(withoutTrailingComma),
    categories: categories.map(withoutTrailingComma),
    tag: undefined,
    category: undefined,
  };

  const withheld =
    location.type === 'drafts' ? 'it is in _drafts' : findWithheldReason(type, day !== undefined, config);
  const isUnpublishedPost =
    type === 'posts' && (withheld !== undefined || Date.parse(date ?? '') > Date.now());
  const id = posix.join(posix.dirname(url), slug);
  const drop = {
    ...front,
    url: encodePath(url),
    path: location.path,
    slug,
    id,
    isShown: !isUnpublishedPost && isPublicNow({ ...merged, date: undefined }),
    collection: isPage ? undefined : type,
    content: document.body,
  };
  return {
    document,
    type,
    path: posix.join(...location.categoryFolders, path),
    drop,
    front,
    withheld,
    feedId: isPage ? undefined : encodeURI(id),
  };
}
