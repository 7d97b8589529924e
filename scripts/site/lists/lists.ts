import type { PageLink, Term } from '../../../src/model/entry.js';
import { joinUrl, pageUrl } from '../../../src/model/url.js';
import type { Collection } from '../../config/collections.js';
import { type Locale, defaultTitleOf } from '../../config/locales.js';
import { endInstantOf, parseDate } from '../../front-matter/dates.js';
import { isInFuture } from '../../sources/clock.js';
import type { SiteContext } from '../context.js';
import { newestFirst, comparatorOf, stickyFirst } from '../posts/order.js';
import { isListed, type Post } from '../posts/post.js';
import { postsOfLocale } from '../posts/translations.js';
import { taxonomyLists } from './taxonomies.js';

/** A list of posts, before it is cut into pages. */
export interface List extends PageLink {
  locale: Locale;
  role: 'home' | 'collection' | 'taxonomy' | 'term';
  /** The name of its collection or taxonomy. */
  name: string;
  description?: string;
  posts: Post[];
  perPage: number;
  parent?: List;
  terms?: Term[];
  /** In a list of events: how many of `posts` are still to come. */
  upcomingCount?: number;
  /** A page has its URL, so it has no pages of its own. */
  isReplaced?: boolean;
}

/** An event is upcoming until its last day is over. The soonest is first. */
function upcomingFirst(posts: Post[], { config, task }: SiteContext): Pick<List, 'posts' | 'upcomingCount'> {
  const { timeZone } = config.site;
  const isUpcoming = ({ fields, meta }: Post): boolean => {
    const reading = fields.endDate && parseDate(fields.endDate.value, timeZone);
    const end = reading && 'iso' in reading ? reading.iso : undefined;
    // The start counts too, as a mistyped end may lie before it.
    return [end, meta.date].some(
      (day) => day !== undefined && isInFuture(task, endInstantOf(day.slice(0, 10), timeZone)),
    );
  };
  const upcoming = posts.filter(isUpcoming).sort((a, b) => newestFirst(b, a));
  return {
    posts: [...stickyFirst(upcoming), ...posts.filter((post) => !isUpcoming(post)).sort(newestFirst)],
    upcomingCount: upcoming.length,
  };
}

function collectionList(collection: Collection, listed: Post[], locale: Locale, site: SiteContext): List {
  const { name, perPage } = collection;
  const posts = listed.filter((post) => post.collection === collection);
  const url = joinUrl(locale.home, collection.url);
  const isHome = url === locale.home;
  const words = { ...collection, ...locale.collections[name] };
  return {
    locale,
    name,
    perPage,
    url,
    role: 'collection',
    title: words.title ?? (isHome ? locale.site.title : defaultTitleOf(name, locale)),
    description: words.description ?? (isHome ? locale.site.description : undefined),
    ...(collection.events
      ? upcomingFirst(posts, site)
      : { posts: stickyFirst(posts.sort(comparatorOf(collection))) }),
  };
}

/** @param posts newest first. */
export function makeLists(posts: Post[], site: SiteContext): List[] {
  const { locales, collections } = site.config;
  const shown = collections.filter(
    ({ listed, isImplicit: implied, dir }) => listed && (!implied || site.siteFiles.isFolder(dir)),
  );
  const replaced = new Set(posts.filter(({ fields }) => fields.replacesList).map(({ url }) => url));
  const all = locales.flatMap((locale) => {
    const listed = postsOfLocale(posts.filter(isListed), locale, locales);
    const lists = shown.map((collection) => collectionList(collection, listed, locale, site));
    const hasHome =
      site.config.host !== undefined || [...lists, ...posts].some(({ url }) => url === locale.home);
    const perPage = shown[0]?.perPage ?? 10;
    const news = listed.filter(({ collection }) => collection.order === 'date' && !collection.events);
    const { title, description } = locale.site;
    const recent = stickyFirst(news.length > 0 ? news : listed).slice(0, perPage);
    const home: List = {
      locale,
      role: 'home',
      name: 'home',
      url: locale.home,
      title,
      description,
      perPage,
      posts: recent,
    };
    return [...(hasHome ? [] : [home]), ...lists, ...taxonomyLists(listed, locale, site.config)];
  });
  return all.map((list) => (replaced.has(list.url) ? { ...list, isReplaced: true } : list));
}

export function pageUrls({ url, posts, perPage, isReplaced }: List): string[] {
  const pages = isReplaced ? 0 : Math.max(1, Math.ceil(posts.length / perPage));
  return Array.from({ length: pages }, (_, index) => pageUrl(url, index + 1));
}
