import { posix } from 'node:path';
import { joinUrl, NOT_FOUND_URL } from '../../../src/model/url.js';
import type { Config } from '../../config/config.js';
import { type Problem, quote, warning } from '../../problems/problem.js';
import { validateUrl } from '../../site/posts/post-url.js';
import { termSlug } from '../../site/posts/term-slug.js';
import { UrlClaims } from '../../site/posts/url-claims.js';
import type { ForeignPage } from '../foreign-site.js';
import { type ConvertedPage, isPublicPage } from './convert-pages.js';
import { type Destination, findCollection } from './destination.js';
import { importMark } from './existing-site.js';
import { toSafePath } from './file-names.js';

/** A page with its file and URL in the new site. */
export interface PlacedPage extends ConvertedPage {
  /** The path of its file, from the root of the site. */
  target: string;
  url: string;
  /** True if an earlier import wrote its file. */
  isAlreadyImported: boolean;
  replacesList: boolean;
}

const RESERVED_URL = /^\/(?:content|pagefind)(?:\/|$)/i;

function isListUrl(url: string, { collections, taxonomies, locales }: Config): boolean {
  const isAt = (list: { url: string }, path: string): boolean =>
    locales.some(({ home }) => joinUrl(home, list.url).toLowerCase() === path.toLowerCase());
  return (
    collections.some((collection) => collection.listed && isAt(collection, url)) ||
    taxonomies.some((taxonomy) => isAt(taxonomy, url) || isAt(taxonomy, posix.dirname(url)))
  );
}

/** Gives the URL that keeps a page at its old address. A build writes the page at `/404` to `404.html`. */
export function preferredUrl(oldUrl: string): string {
  return oldUrl === '/404.html' ? NOT_FOUND_URL : oldUrl;
}

/** Gives the nearest URL that a page of a Postfold site can have. */
function toValidUrl(preferred: string): string {
  let url: string;
  try {
    url = validateUrl(preferred, {});
  } catch {
    url = `/${termSlug(posix.basename(preferred))}`;
  }
  return RESERVED_URL.test(url) ? `/old${url}` : url;
}

/** Adds a number to a URL that is taken. */
function findFreeUrl(url: string, isTaken: (url: string) => boolean): string {
  if (!isTaken(url)) return url;
  const stem = url === '/' ? '/home' : url.replace(/\.html$/, '');
  let number = 2;
  while (isTaken(`${stem}-${number}`)) number++;
  return `${stem}-${number}`;
}

function reserveFile(page: ForeignPage, { config, fileNames }: Destination): string {
  const folder = findCollection(page.collection, config).dir;
  const name = toSafePath(page.path) || 'untitled';
  return fileNames.reserve(posix.join(folder, `${name}.md`));
}

function placePage(
  converted: ConvertedPage,
  claims: UrlClaims,
  destination: Destination,
  problems: Problem[],
): PlacedPage {
  const { page } = converted;
  const { config, existing, toNewUrl } = destination;
  const earlierFile = existing.importedFiles.get(importMark(page).id);
  const isAlreadyImported = earlierFile !== undefined;
  const isTaken = (url: string): boolean => {
    if (claims.ownerOf(url)) return true;
    return !isAlreadyImported && existing.survey?.servesPath(url) === true;
  };

  const preferred = preferredUrl(toNewUrl(page.url));
  const validUrl = toValidUrl(preferred);
  const url = findFreeUrl(validUrl, isTaken);

  let { fault } = page;
  if (url !== validUrl && isPublicPage(converted)) {
    const owner = claims.ownerOf(validUrl)?.file ?? 'this site';
    fault ??= `${owner} has its address too`;
  }
  if (validUrl !== preferred && isPublicPage(converted)) {
    problems.push(
      warning(
        { file: page.file, line: page.line },
        `${quote(preferred)} can't be a URL of a Postfold site, so this is at ${url}.`,
        'Have the host redirect it.',
      ),
    );
  }
  claims.assign(url, { file: page.file });
  return {
    ...converted,
    page: { ...page, fault },
    target: earlierFile ?? reserveFile(page, destination),
    url,
    isAlreadyImported,
    replacesList: isListUrl(url, config),
  };
}

/**
 * Gives each page its file and its URL, with public pages first in line.
 * If two pages have the same address, the old site could show only one of them, so the second becomes a draft.
 */
export function placePages(
  pages: ConvertedPage[],
  destination: Destination,
  problems: Problem[],
): PlacedPage[] {
  const claims = new UrlClaims([...destination.config.rootFiles, '404.html'], []);
  const publicFirst = pages.toSorted((a, b) => Number(isPublicPage(b)) - Number(isPublicPage(a)));
  const placed = new Map<ConvertedPage, PlacedPage>();
  for (const page of publicFirst) placed.set(page, placePage(page, claims, destination, problems));
  return pages.map((page) => placed.get(page) as PlacedPage);
}
