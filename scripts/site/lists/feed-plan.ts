import { joinUrl } from '../../../src/model/url.js';
import type { Config } from '../../config/config.js';
import type { Locale } from '../../config/locales.js';
import { newestFirst } from '../posts/order.js';
import { isListed, type Post } from '../posts/post.js';
import type { List } from './list.js';

/** A pair of feeds: `<url>/feed.xml` and `<url>/atom.xml`. */
export interface Feed {
  url: string;
  title: string;
  description: string;
  locale: Locale;
  /** The newest post is first. */
  posts: Post[];
}

/** A feed in one format, and the path that it is served at. That may be an old path from `redirects`. */
export interface FeedCopy {
  from: string;
  format: 'rss' | 'atom';
  feed: Feed;
}

export function createFeed(list: Pick<List, 'url' | 'locale' | 'title' | 'description' | 'posts'>): Feed {
  const { url, locale, title, description, posts } = list;
  return {
    url,
    locale,
    title: url === locale.home ? locale.site.title : `${title} · ${locale.site.title}`,
    description: description ?? locale.site.description ?? locale.site.title,
    posts: posts.filter((post) => post.collection.feed && post.locale === locale).sort(newestFirst),
  };
}

/** Each language has a feed. So has each collection if there are several, and each tag if the config asks for that. */
export function planFeeds(posts: Post[], lists: List[], config: Config): Map<string, Feed> {
  const { feeds, collections, locales } = config;
  if (!feeds) return new Map();
  const hasSeveralCollections = collections.filter(({ listed }) => listed).length > 1;
  const hasFeed = ({ role, name }: List): boolean => {
    if (role === 'term') return feeds.perTag && name === 'tags';
    if (role !== 'collection' || !hasSeveralCollections) return false;
    return collections.some((collection) => collection.name === name && collection.feed);
  };
  const listFeeds = lists.filter(hasFeed).map(createFeed);
  const languageFeeds = locales.map((locale) =>
    createFeed({ url: locale.home, locale, title: '', posts: posts.filter(isListed) }),
  );
  return new Map([...listFeeds, ...languageFeeds].map((feed) => [feed.url, feed]));
}

export function feedUrls({ url }: Pick<Feed, 'url'>): { rss: string; atom: string } {
  return { rss: joinUrl(url, 'feed.xml'), atom: joinUrl(url, 'atom.xml') };
}
