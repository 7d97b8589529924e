import { type Byline, FORMAT_VERSION, type PageLink, type PostEntry } from '../../../src/model/entry.js';
import { NOT_FOUND_URL } from '../../../src/model/url.js';
import { findAuthor } from '../../config/config.js';
import { directionOf, type Locale } from '../../config/locales.js';
import { indexBy } from '../../index-by.js';
import { eventOf } from '../posts/event.js';
import { newestFirst, comparatorOf } from '../posts/order.js';
import { type Post, summaryOf, titlePiecesOf } from '../posts/post.js';
import { formatDate } from '../format-date.js';
import { commentTerms } from './comment-terms.js';
import { headOf } from './head.js';
import {
  breadcrumbsTo,
  urlsByLanguage,
  feedsAt,
  homePageUrl,
  linkTo,
  collectionListOf,
  type PlanWithPictures,
  termLinks,
  termLists,
} from './page-links.js';
import { relatedFinder } from './related.js';

type Neighbours = Pick<PostEntry, 'previous' | 'next'>;

/** In a collection by date "next" is the newer post; in any other it is the next in the list. */
function findNeighbours({ lists, config }: PlanWithPictures): Map<Post, Neighbours> {
  const neighbours = new Map<Post, Neighbours>();
  for (const list of lists.values()) {
    const collection =
      list.role === 'collection' ? config.collections.find(({ name }) => name === list.name) : undefined;
    if (!collection) continue;
    const own = list.posts.filter(({ locale }) => locale === list.locale);
    const row =
      collection.order === 'date' ? own.sort(newestFirst).reverse() : own.sort(comparatorOf(collection));
    const at = (index: number): PageLink | undefined => row[index] && linkTo(row[index]);
    row.forEach((post, index) => neighbours.set(post, { previous: at(index - 1), next: at(index + 1) }));
  }
  return neighbours;
}

export function authorsOf({ meta, locale: { site } }: Post): string[] {
  return meta.authors.length > 0 || !site.author ? meta.authors : [site.author];
}

function bylinesOf(post: Post, { config, avatars }: PlanWithPictures): Byline[] {
  return authorsOf(post).map((key) => {
    const known = findAuthor(config, key);
    const bio = Object.hasOwn(post.fields.bios, key) ? post.fields.bios[key] : known?.bio;
    return { name: known?.name ?? key, website: known?.url, bio, avatar: avatars.get(key) };
  });
}

function postHead(post: Post, bylines: Byline[], plan: PlanWithPictures): PostEntry['head'] {
  const { url, meta, locale, fields, collection } = post;
  const published = collection.events ? undefined : meta.date;
  const modified = meta.lastModified && post.lastChange;
  const facts = {
    url,
    locale,
    title: meta.title,
    language: meta.language,
    canonical: fields.canonical,
    description: post.excerpt,
    picture: post.pictures.socialPicture ?? plan.socialPictures.get(locale),
    noindex: fields.hidden || post.unpublished !== undefined,
    translations: fields.hidden ? undefined : urlsByLanguage(plan, (other) => visibleIn(post, other)),
    feeds: feedsAt([collectionListOf(post, locale, plan)?.url, locale.home], plan),
    article: collection.listed ? { published, modified, tags: meta.tags, authors: bylines } : undefined,
    event: eventOf(post, plan.config.site.timeZone),
  };
  return headOf(facts, plan.config);
}

function visibleIn(post: Post, locale: Locale): string | undefined {
  const { url, isHidden } = post.translations.get(locale) ?? {};
  return url === post.url || !isHidden ? url : undefined;
}

/** Gives a way to each post's entry, with nothing of its body: no HTML, contents or reading time. */
export function postEntryFactory(
  plan: PlanWithPictures,
  links: [from: string, to: string[]][],
): (url: string) => PostEntry | undefined {
  const { config, posts } = plan;
  const byUrl = new Map(posts.map((post) => [post.url, post]));
  const postsAt = (urls: string[] = []): Post[] => urls.flatMap((url) => byUrl.get(url) ?? []);
  const neighbours = findNeighbours(plan);
  const outgoing = new Map(links);
  const incoming = indexBy(outgoing.keys(), (url) =>
    byUrl.get(url)?.fields.hidden ? [] : (outgoing.get(url) ?? []),
  );
  const termsOfComments = commentTerms(plan);
  const relatedTo = relatedFinder(posts);
  const taxonomies = config.taxonomies
    .map(({ name }) => name)
    .filter((name) => name !== 'authors' && name !== 'archive');
  return (url) => {
    const post = byUrl.get(url);
    if (!post) return undefined;
    const { meta, locale } = post;
    const bylines = bylinesOf(post, plan);
    const linked = postsAt(outgoing.get(url));
    const authorLists = termLists(post, 'authors', locale, plan);
    const wasUpdated =
      meta.lastModified !== undefined && meta.lastModified.slice(0, 10) !== meta.date?.slice(0, 10);
    return {
      kind: 'post',
      formatVersion: FORMAT_VERSION,
      ...summaryOf(post),
      language: locale.language,
      direction: meta.language === locale.language ? locale.direction : directionOf(meta.language),
      article: post.collection.listed,
      date: meta.date ? formatDate(meta.date, locale.language) : undefined,
      updated: wasUpdated ? formatDate(meta.lastModified ?? '', locale.language) : undefined,
      readingMinutes: 0,
      picture: post.pictures.picture,
      bylines: bylines.map((byline, index) => ({ ...byline, url: authorLists[index]?.url })),
      terms: taxonomies.flatMap((name) => termLinks(post, name, locale, plan)),
      breadcrumbs: breadcrumbsTo(url, collectionListOf(post, locale, plan), locale, plan),
      ...neighbours.get(post),
      related: relatedTo(post, linked).map(linkTo),
      links: linked.map(linkTo),
      backlinks: postsAt(incoming.get(url)).map(linkTo),
      source: url === NOT_FOUND_URL ? undefined : plan.sourceUrls.get(url),
      unpublished: post.unpublished,
      commentTerm: termsOfComments.get(post),
      alternates: urlsByLanguage(
        plan,
        (other) =>
          visibleIn(post, other) ?? collectionListOf(post, other, plan)?.url ?? homePageUrl(other, config),
      ),
      titlePieces: titlePiecesOf(post),
      toc: [],
      head: postHead(post, bylines, plan),
    };
  };
}
