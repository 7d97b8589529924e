import { posix } from 'node:path';
import { joinUrl, tidyUrl } from '../../../src/model/url.js';
import { findLocale } from '../../config/locales.js';
import { asList } from '../../front-matter/key-reader.js';
import { termUrls } from '../../site/lists/taxonomies.js';
import { termSlug } from '../../site/posts/term-slug.js';
import { UrlClaims } from '../../site/posts/url-claims.js';
import type { Site } from '../../site/site.js';
import type { ForeignSite, ListName, Values } from '../foreign-site.js';
import { pick, textsOf } from '../source/data.js';
import { findDate } from '../source/front-keys.js';
import { collectionFor, type Destination } from './placement.js';

/** The old addresses of lists and feeds, each with the list that it showed. */
export interface OldList {
  url: string;
  list: ListName;
  /** The file name of the feed that takes its place. */
  feed?: string;
}

/** Those of terms are known by the terms that pages have. */
export function oldLists(site: ForeignSite, fronts: { language?: string; values: Values }[]): OldList[] {
  const lists: OldList[] = [
    ...(site.lists ?? []),
    ...(site.feeds ?? []).map(({ url, list, format }) => ({
      url,
      list,
      feed: format === 'rss' ? 'feed.xml' : 'atom.xml',
    })),
  ];
  const taxonomies = new Set(['tags', 'categories', 'authors', 'archive', ...(site.taxonomies ?? [])]);
  const seen = new Set<string>();
  for (const [name, { url }] of Object.entries(site.collections ?? {}))
    if (url) lists.push({ url, list: { name } });
  for (const { language, values } of fronts)
    for (const name of taxonomies)
      for (const term of name === 'archive'
        ? textsOf(findDate(values)?.slice(0, 4))
        : asList(pick(values, name, name.replace(/s$/, '')))) {
        const key = JSON.stringify([name, term, language]);
        const { page, feed } = (!seen.has(key) && site.termUrls?.(name, term, language)) || {};
        seen.add(key);
        if (page) lists.push({ url: page, list: { name, term, language } });
        if (feed)
          lists.push({
            url: feed,
            list: { name, term, language },
            feed: /atom/.test(feed) ? 'atom.xml' : 'feed.xml',
          });
      }
  // The index of a taxonomy lay above its terms.
  const indexes = lists.flatMap(({ url, list, feed }) =>
    list.term && !feed && posix.dirname(url).endsWith(`/${list.name}`)
      ? { url: posix.dirname(url), list: { ...list, term: undefined } }
      : [],
  );
  return [...lists, ...indexes];
}

function urlOfList({ name, term, language }: ListName, { config, lists }: Site): string | undefined {
  const locale = findLocale(config.locales, language) ?? config.locales[0];
  const taxonomy = config.taxonomies.find((one) => one.name === name);
  if (term !== undefined) return taxonomy && termUrls(term, taxonomy, locale).find((url) => lists.has(url));
  const url =
    name === 'home' ? locale.home : joinUrl(locale.home, (taxonomy ?? collectionFor(name, config)).url);
  return lists.has(url) ? url : locale.home;
}

/** The config's `redirects`, for each old address that nothing answers yet. */
export function redirectsFor(
  old: OldList[],
  trial: Site,
  isAnswered: (url: string) => boolean,
  urlOf: Destination['urlOf'],
): Record<string, string> {
  const redirects = new Map<string, string>();
  const claims = new UrlClaims(trial.config.rootFiles, []);
  for (const url of [...trial.urls, ...trial.redirects.map(({ from }) => from)]) claims.assign(url, {});
  // The feed of a taxonomy's index listed terms, which ours never do.
  const isTaxonomy = ({ name }: ListName): boolean =>
    trial.config.taxonomies.some((one) => one.name === name);
  for (const { url, list, feed } of old) {
    const from = tidyUrl(urlOf(url));
    const to = urlOfList(feed && !list.term && isTaxonomy(list) ? { ...list, name: 'home' } : list, trial);
    if (
      to === undefined ||
      isAnswered(from) ||
      claims.ownerOf(from) ||
      /\/\.|[\\\p{Cc}]/u.test(from) ||
      (feed && !trial.config.feeds)
    )
      continue;
    claims.assign(from, {});
    redirects.set(from.replaceAll('%', '%25'), feed ? joinUrl(to, feed) : to);
  }
  return Object.fromEntries(redirects);
}

const OTHER_URLS: Record<string, string> = { tags: '/tag', categories: '/category' };

/** Some disks hold `/tags/Go` and `/tags/go` for one folder, so one can't redirect to the other. Such a taxonomy gets another URL. */
export function movedTaxonomies(old: OldList[]): Record<string, { url: string }> {
  const clashing = old.filter(({ url, list: { name, term } }) => {
    const path = tidyUrl(url);
    const ours = `/${name}/${termSlug(term ?? '')}`;
    return term !== undefined && !path.endsWith(ours) && path.toLowerCase().endsWith(ours);
  });
  return Object.fromEntries(
    clashing.map(({ list: { name } }) => [name, { url: OTHER_URLS[name] ?? `/by-${name}` }]),
  );
}
