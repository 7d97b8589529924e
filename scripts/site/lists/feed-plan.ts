import { joinUrl } from '../../../src/model/url.js';
import type { Config } from '../../config/config.js';
import type { Locale } from '../../config/locales.js';
import { newestFirst } from '../posts/order.js';
import { isListed, type Post } from '../posts/post.js';
import type { List } from './lists.js';

/** A pair of feeds: `<url>/feed.xml` and `<url>/atom.xml`. */
export interface Feed {
  url: string;
  title: string;
  description: string;
  locale: Locale;
  /** Newest first. */
  posts: Post[];
}

/** A feed that is served at an old path too. */
export interface FeedCopy {
  from: string;
  format: 'rss' | 'atom';
  feed: Feed;
}

export function feedOfList({
  url,
  locale,
  title,
  description,
  posts,
}: Pick<List, 'url' | 'locale' | 'title' | 'description' | 'posts'>): Feed {
  return {
    url,
    locale,
    title: url === locale.home ? locale.site.title : `${title} · ${locale.site.title}`,
    description: description ?? locale.site.description ?? locale.site.title,
    posts: posts.filter((post) => post.collection.feed && post.locale === locale).sort(newestFirst),
  };
}

/** One feed a language; one a collection where there are several; and one a tag if asked for. */
export function planFeeds(posts: Post[], lists: List[], config: Config): Map<string, Feed> {
  const { feeds, collections, locales } = config;
  if (!feeds) return new Map();
  const hasSeveral = collections.filter(({ listed }) => listed).length > 1;
  const hasFeed = ({ role, name }: List): boolean =>
    role === 'term'
      ? feeds.perTag && name === 'tags'
      : role === 'collection' && hasSeveral && collections.some((one) => one.name === name && one.feed);
  return new Map(
    [
      ...lists.filter(hasFeed),
      ...locales.map((locale) => ({ url: locale.home, locale, title: '', posts: posts.filter(isListed) })),
    ].map((list) => [list.url, feedOfList(list)]),
  );
}

export function feedUrls({ url }: Pick<Feed, 'url'>): { rss: string; atom: string } {
  return { rss: joinUrl(url, 'feed.xml'), atom: joinUrl(url, 'atom.xml') };
}
