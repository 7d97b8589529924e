import { joinUrl } from '../../../src/model/url.js';
import type { Collection } from '../../config/collections.js';
import { type Locale, defaultTitleOf } from '../../config/locales.js';
import { endInstantOf } from '../../front-matter/dates.js';
import { isInFuture } from '../../sources/clock.js';
import type { SiteContext } from '../context.js';
import { readEndDate } from '../posts/event.js';
import { collectionComparator, newestFirst, oldestFirst, stickyFirst } from '../posts/order.js';
import { isListed, type Post } from '../posts/post.js';
import { postsOfLocale } from '../posts/translations.js';
import type { List } from './list.js';
import { taxonomyLists } from './taxonomies.js';

const DEFAULT_PER_PAGE = 10;

/** An event is upcoming until its last day is over. */
function isUpcoming({ fields, meta }: Post, { config, task }: SiteContext): boolean {
  const { timeZone } = config.site;
  const isNotOver = (date: string | undefined): boolean =>
    date !== undefined && isInFuture(task, endInstantOf(date.slice(0, 10), timeZone));
  // The start counts too, because a mistyped end may lie before it.
  return isNotOver(readEndDate(fields, timeZone)) || isNotOver(meta.date);
}

/** Upcoming events come first, starting with the soonest. Past events follow, starting with the latest. */
function sortEvents(events: Post[], context: SiteContext): Pick<List, 'posts' | 'upcomingCount'> {
  const upcoming = events.filter((event) => isUpcoming(event, context)).sort(oldestFirst);
  const past = events.filter((event) => !isUpcoming(event, context)).sort(newestFirst);
  return { posts: [...stickyFirst(upcoming), ...past], upcomingCount: upcoming.length };
}

function collectionList(
  collection: Collection,
  listedPosts: Post[],
  locale: Locale,
  context: SiteContext,
): List {
  const { name, perPage } = collection;
  const url = joinUrl(locale.home, collection.url);
  const isHome = url === locale.home;
  const localized = { ...collection, ...locale.collections[name] };
  const posts = listedPosts.filter((post) => post.collection === collection);
  const sorted = collection.events
    ? sortEvents(posts, context)
    : { posts: stickyFirst(posts.sort(collectionComparator(collection))) };
  return {
    locale,
    name,
    perPage,
    url,
    role: 'collection',
    title: localized.title ?? (isHome ? locale.site.title : defaultTitleOf(name, locale)),
    description: localized.description ?? (isHome ? locale.site.description : undefined),
    ...sorted,
  };
}

/**
 * One page of the newest posts. Events, and collections that are not sorted by date, count only if nothing else
 * does.
 */
function homeList(listedPosts: Post[], locale: Locale, perPage: number): List {
  const news = listedPosts.filter(({ collection }) => collection.order === 'date' && !collection.events);
  return {
    locale,
    role: 'home',
    name: 'home',
    url: locale.home,
    title: locale.site.title,
    description: locale.site.description,
    perPage,
    posts: stickyFirst(news.length > 0 ? news : listedPosts).slice(0, perPage),
  };
}

/** @param posts must be sorted newest first. */
export function makeLists(posts: Post[], context: SiteContext): List[] {
  const { config, siteFiles } = context;
  const collections = config.collections.filter(
    ({ listed, isImplicit, dir }) => listed && (!isImplicit || siteFiles.isFolder(dir)),
  );
  const allLists = config.locales.flatMap((locale) => {
    const listedPosts = postsOfLocale(posts.filter(isListed), locale, config.locales);
    const lists = collections.map((collection) => collectionList(collection, listedPosts, locale, context));
    const isHomeTaken =
      config.host !== undefined || [...lists, ...posts].some(({ url }) => url === locale.home);
    if (!isHomeTaken)
      lists.unshift(homeList(listedPosts, locale, collections[0]?.perPage ?? DEFAULT_PER_PAGE));
    return [...lists, ...taxonomyLists(listedPosts, locale, config)];
  });
  const replacedUrls = new Set(posts.filter(({ fields }) => fields.replacesList).map(({ url }) => url));
  return allLists.map((list) => (replacedUrls.has(list.url) ? { ...list, isReplaced: true } : list));
}
