import type { PageLink, Picture } from '../../../src/model/entry.js';
import { translate } from '../../../src/model/strings.js';
import { joinUrl } from '../../../src/model/url.js';
import type { Config } from '../../config/config.js';
import type { Locale } from '../../config/locales.js';
import type { Feed } from '../lists/feed-plan.js';
import type { List } from '../lists/list.js';
import { postTerms, termUrls } from '../lists/taxonomies.js';
import type { Plan } from '../plan.js';
import type { Post } from '../posts/post.js';

/** The plan, and the pictures that the config names. */
export interface PlanWithPictures extends Plan {
  /** The picture in link previews of pages that have no picture of their own. */
  socialPictures: ReadonlyMap<Locale, Picture | undefined>;
  logos: ReadonlyMap<Locale, Picture | undefined>;
  /** The key is the name by which posts refer to the author. */
  avatars: ReadonlyMap<string, Picture>;
}

export function linkTo(post: Post): PageLink {
  return { title: post.meta.title, url: post.url };
}

export function collectionListOf(post: Post, locale: Locale, { lists }: Plan): List | undefined {
  return post.collection.listed ? lists.get(joinUrl(locale.home, post.collection.url)) : undefined;
}

/** The list of each of a post's terms, where there is one. */
export function termLists(
  post: Post,
  name: string,
  locale: Locale,
  { config, lists }: Plan,
): (List | undefined)[] {
  const taxonomy = config.taxonomies.find((candidate) => candidate.name === name);
  if (!taxonomy) return [];
  return postTerms(post, name).map((term) => {
    const [speltUrl, plainUrl] = termUrls(term, taxonomy, locale);
    return lists.get(speltUrl) ?? lists.get(plainUrl);
  });
}

export function termLinks(post: Post, name: string, locale: Locale, plan: Plan): PageLink[] {
  return [...new Set(termLists(post, name, locale, plan))].flatMap((list) =>
    list ? [{ title: list.title, url: list.url }] : [],
  );
}

/** An app around the blog has one home page for all of the blog's languages. */
export function homePageUrl(locale: Locale, { host }: Config): string {
  return host ? '/' : locale.home;
}

export function breadcrumbsTo(
  url: string,
  parent: List | undefined,
  locale: Locale,
  { config }: Plan,
): PageLink[] {
  if (url === locale.home) return [];
  const home = { title: translate(locale, 'home'), url: homePageUrl(locale, config) };
  return parent && parent.url !== locale.home ? [home, { title: parent.title, url: parent.url }] : [home];
}

export function feedsAt(urls: (string | undefined)[], { feeds }: Plan): Feed[] {
  return [...new Set(urls)].flatMap((url) => feeds.get(url ?? '') ?? []);
}

/** The URL that `findUrl` gives for each language of the site. A site with one language gets undefined. */
export function urlsByLanguage(
  { config }: Plan,
  findUrl: (locale: Locale) => string | undefined,
): Record<string, string> | undefined {
  if (config.locales.length === 1) return undefined;
  const urls: Record<string, string> = {};
  for (const locale of config.locales) {
    const url = findUrl(locale);
    if (url) urls[locale.language] = url;
  }
  return urls;
}
