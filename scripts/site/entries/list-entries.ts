import { type Byline, type Card, FORMAT_VERSION, type ListEntry } from '../../../src/model/entry.js';
import { translate } from '../../../src/model/strings.js';
import { joinUrl } from '../../../src/model/url.js';
import { findAuthor } from '../../config/config.js';
import type { Locale } from '../../config/locales.js';
import { type List, pageUrls } from '../lists/list.js';
import { type Post, currentTitlePieces } from '../posts/post.js';
import { formatDate } from '../format-date.js';
import { makeHead } from './head.js';
import {
  breadcrumbsTo,
  urlsByLanguage,
  feedsAt,
  homePageUrl,
  type PlanWithPictures,
  termLinks,
} from './page-links.js';
import { authorKeys } from './post-entries.js';

const MAX_CARD_TAGS = 3;
const MAX_HOME_WRITERS = 3;

function makeCard(post: Post, section: string | undefined, locale: Locale, plan: PlanWithPictures): Card {
  const { excerpt, meta, fields, unpublished } = post;
  return {
    title: meta.title,
    titlePieces: currentTitlePieces(post),
    url: post.url,
    excerpt,
    language: meta.language,
    date: meta.date ? formatDate(meta.date, locale.language) : undefined,
    picture: post.pictures.cardPicture,
    tags: termLinks(post, 'tags', locale, plan).slice(0, MAX_CARD_TAGS),
    sticky: fields.sticky || undefined,
    unpublished,
    section,
  };
}

/** The site's own author, and then the authors of the list's posts. Only those with a bio in the config are shown. */
function findWriters({ locale, posts }: List, { config, avatars }: PlanWithPictures): Byline[] | undefined {
  const siteAuthors = locale.site.author ? [locale.site.author] : [];
  const keys = new Set([...siteAuthors, ...posts.flatMap(authorKeys)]);
  const writers = [...keys].flatMap((key) => {
    const { name = key, bio, url } = findAuthor(config, key) ?? {};
    return bio ? { name, bio, website: url, avatar: avatars.get(key) } : [];
  });
  return writers.length > 0 ? writers.slice(0, MAX_HOME_WRITERS) : undefined;
}

/** In a list of events, a heading goes before the first card of each page and before the first past event. */
function sectionHeading(
  position: number,
  isFirstOnPage: boolean,
  { upcomingCount, locale }: List,
): string | undefined {
  if (upcomingCount === undefined) return undefined;
  if (!isFirstOnPage && position !== upcomingCount) return undefined;
  return translate(locale, position < upcomingCount ? 'upcoming' : 'past');
}

function makeCards(list: List, pageIndex: number, isHomePage: boolean, plan: PlanWithPictures): Card[] {
  const start = pageIndex * list.perPage;
  return list.posts.slice(start, start + list.perPage).map((post, index) => {
    const isFirst = index === 0;
    const card = makeCard(post, sectionHeading(start + index, isFirst, list), list.locale, plan);
    // The first card of the home page is large, so it gets the full picture.
    return isHomePage && isFirst ? { ...card, picture: post.pictures.picture } : card;
  });
}

/** The URL of the same list in another language, if that language has it. */
function translatedListUrl(
  list: List | undefined,
  locale: Locale,
  { lists }: PlanWithPictures,
): string | undefined {
  if (!list) return undefined;
  const path = list.url.slice(list.locale.home.length);
  return lists.get(joinUrl(locale.home, path))?.url;
}

/** The home list has only one page, so it links to the full list of each collection. */
function moreLinks({ role, locale }: List, { lists }: PlanWithPictures): ListEntry['more'] {
  if (role !== 'home') return undefined;
  const collections = [...lists.values()].filter(
    (list) => list.role === 'collection' && list.locale === locale,
  );
  return collections.map(({ title, url }) => ({
    title: collections.length > 1 ? title : translate(locale, 'allPosts'),
    url,
  }));
}

function makePaging(list: List, urls: string[], pageIndex: number): ListEntry['paging'] {
  if (urls.length <= 1) return undefined;
  return {
    page: pageIndex + 1,
    pages: urls.length,
    first: list.url,
    previous: urls[pageIndex - 1],
    next: urls[pageIndex + 1],
  };
}

function listHead(
  list: List,
  url: string,
  paging: ListEntry['paging'],
  plan: PlanWithPictures,
): ListEntry['head'] {
  const { locale, title, description } = list;
  const { page = 1, pages = 1 } = paging ?? {};
  const isFirstPage = page === 1;
  const data = {
    url,
    description,
    language: locale.language,
    locale,
    title: isFirstPage ? title : `${title} · ${translate(locale, 'pageOf', { page, pages })}`,
    picture: plan.socialPictures.get(locale),
    translations: isFirstPage
      ? urlsByLanguage(plan, (other) => translatedListUrl(list, other, plan))
      : undefined,
    feeds: feedsAt([list.url, locale.home], plan),
  };
  return makeHead(data, plan.config);
}

/** Makes an entry for each page of the list. */
export function listEntries(list: List, plan: PlanWithPictures): ListEntry[] {
  const { locale, title, description, terms, parent } = list;
  const findAlternate = (other: Locale): string =>
    translatedListUrl(list, other, plan) ??
    translatedListUrl(parent, other, plan) ??
    homePageUrl(other, plan.config);
  const urls = pageUrls(list);
  return urls.map((url, pageIndex) => {
    const paging = makePaging(list, urls, pageIndex);
    const isHomePage = url === locale.home;
    return {
      kind: 'list',
      formatVersion: FORMAT_VERSION,
      url,
      language: locale.language,
      title,
      description,
      terms,
      paging,
      writers: isHomePage ? findWriters(list, plan) : undefined,
      breadcrumbs: breadcrumbsTo(list.url, parent, locale, plan),
      items: makeCards(list, pageIndex, isHomePage, plan),
      more: moreLinks(list, plan),
      alternates: urlsByLanguage(plan, findAlternate),
      head: listHead(list, url, paging, plan),
    };
  });
}
