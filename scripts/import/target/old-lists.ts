import { posix } from 'node:path';
import { joinUrl, tidyUrl } from '../../../src/model/url.js';
import { findLocale } from '../../config/locales.js';
import { asList } from '../../front-matter/key-reader.js';
import { termUrls } from '../../site/lists/taxonomies.js';
import { termSlug } from '../../site/posts/term-slug.js';
import { UrlClaims } from '../../site/posts/url-claims.js';
import type { Site } from '../../site/site.js';
import type { ForeignSite, ListName, Values } from '../foreign-site.js';
import { pick, asTexts } from '../source/data.js';
import { findDate } from '../source/front-keys.js';
import type { ConvertedPage } from './convert-pages.js';
import { type Destination, findCollection } from './destination.js';

/** The old address of a list or a feed, with the list that it showed. */
export interface OldList {
  url: string;
  list: ListName;
  /** For a feed, the file name of the feed that takes its place. */
  feed?: string;
}

const DEFAULT_TAXONOMIES = ['tags', 'categories', 'authors', 'archive'];
const ALTERNATIVE_URLS: Record<string, string> = { tags: '/tag', categories: '/category' };
/** Matches a URL that has a hidden segment, a backslash or a control character. */
const UNUSABLE_URL = /\/\.|[\\\p{Cc}]/u;

function readTerms(front: Values, taxonomy: string): string[] {
  if (taxonomy === 'archive') {
    const year = findDate(front)?.slice(0, 4);
    return asTexts(year);
  }
  const singular = taxonomy.replace(/s$/, '');
  return asList(pick(front, taxonomy, singular));
}

/** Gives each term that a page has, once for each language. */
function findUsedTerms(site: ForeignSite, pages: ConvertedPage[]): (ListName & { term: string })[] {
  const taxonomies = new Set([...DEFAULT_TAXONOMIES, ...(site.taxonomies ?? [])]);
  const terms = new Map<string, ListName & { term: string }>();
  for (const { page } of pages) {
    const { front, language } = page;
    for (const name of taxonomies) {
      for (const term of readTerms(front, name)) {
        terms.set(JSON.stringify([name, term, language]), { name, term, language });
      }
    }
  }
  return [...terms.values()];
}

/** A taxonomy's index was in the folder above its terms. */
function indexAbove({ url, list, feed }: OldList): OldList[] {
  const parent = posix.dirname(url);
  if (!list.term || feed || !parent.endsWith(`/${list.name}`)) return [];
  return [{ url: parent, list: { ...list, term: undefined } }];
}

/** Finds the old site's lists and feeds. Those of terms are worked out from the terms that the pages have. */
export function findOldLists(site: ForeignSite, pages: ConvertedPage[]): OldList[] {
  const lists: OldList[] = [...(site.lists ?? [])];
  for (const { url, list, format } of site.feeds ?? []) {
    lists.push({ url, list, feed: format === 'rss' ? 'feed.xml' : 'atom.xml' });
  }
  for (const [name, { url }] of Object.entries(site.collections ?? {})) {
    if (url) lists.push({ url, list: { name } });
  }
  for (const list of findUsedTerms(site, pages)) {
    const { page, feed } = site.termUrls?.(list.name, list.term, list.language) ?? {};
    if (page) lists.push({ url: page, list });
    if (feed) lists.push({ url: feed, list, feed: feed.includes('atom') ? 'atom.xml' : 'feed.xml' });
  }
  return [...lists, ...lists.flatMap(indexAbove)];
}

/** Finds the URL of the list in the new site that takes an old list's place. */
function findNewListUrl({ list, feed }: OldList, { config, lists }: Site): string | undefined {
  const { name, term, language } = list;
  const locale = findLocale(config.locales, language) ?? config.locales[0];
  const taxonomy = config.taxonomies.find((candidate) => candidate.name === name);
  if (term !== undefined) {
    // A feed with an empty term is the feed of the taxonomy's index, and there is no list of that term.
    if (!taxonomy || (feed && term === '')) return undefined;
    return termUrls(term, taxonomy, locale).find((url) => lists.has(url));
  }
  // The feed of a taxonomy's index listed terms. Postfold has no such feed, so the site's main feed stands in.
  if (name === 'home' || (feed && taxonomy)) return locale.home;
  const url = joinUrl(locale.home, (taxonomy ?? findCollection(name, config)).url);
  return lists.has(url) ? url : locale.home;
}

/** Creates the config's `redirects`, with an entry for each old list's address that the new site does not serve. */
export function createRedirects(
  oldLists: OldList[],
  newSite: Site,
  isServed: (url: string) => boolean,
  toNewUrl: Destination['toNewUrl'],
): Record<string, string> {
  const claims = new UrlClaims(newSite.config.rootFiles, []);
  for (const url of newSite.urls) claims.assign(url, {});
  for (const { from } of newSite.redirects) claims.assign(from, {});

  const redirects = new Map<string, string>();
  for (const oldList of oldLists) {
    const { feed } = oldList;
    if (feed && !newSite.config.feeds) continue;
    const from = tidyUrl(toNewUrl(oldList.url));
    const to = findNewListUrl(oldList, newSite);
    if (to === undefined || isServed(from) || claims.ownerOf(from) || UNUSABLE_URL.test(from)) continue;
    claims.assign(from, {});
    redirects.set(from.replaceAll('%', '%25'), feed ? joinUrl(to, feed) : to);
  }
  return Object.fromEntries(redirects);
}

function differsOnlyInCase({ url, list }: OldList): boolean {
  if (list.term === undefined) return false;
  const oldUrl = tidyUrl(url);
  const newUrl = `/${list.name}/${termSlug(list.term)}`;
  return !oldUrl.endsWith(newUrl) && oldUrl.toLowerCase().endsWith(newUrl);
}

/**
 * Some disks treat `/tags/Go` and `/tags/go` as one folder, so the first can't redirect to the second.
 * A taxonomy with such a term gets another URL.
 */
export function findMovedTaxonomies(oldLists: OldList[]): Record<string, { url: string }> {
  const names = oldLists.filter(differsOnlyInCase).map(({ list }) => list.name);
  return Object.fromEntries(names.map((name) => [name, { url: ALTERNATIVE_URLS[name] ?? `/by-${name}` }]));
}
