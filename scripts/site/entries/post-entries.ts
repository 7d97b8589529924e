import { type Byline, FORMAT_VERSION, type PageLink, type PostEntry } from '../../../src/model/entry.js';
import { NOT_FOUND_URL } from '../../../src/model/url.js';
import { findAuthor } from '../../config/config.js';
import { directionOf, type Locale } from '../../config/locales.js';
import { indexBy } from '../../index-by.js';
import { readEvent } from '../posts/event.js';
import { newestFirst, collectionComparator } from '../posts/order.js';
import { type Post, toSummary, currentTitlePieces } from '../posts/post.js';
import { formatDate } from '../format-date.js';
import { commentTerms } from './comment-terms.js';
import { makeHead } from './head.js';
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
import { createRelatedFinder } from './related.js';

type Neighbours = Pick<PostEntry, 'previous' | 'next'>;

/** In a collection that is sorted by date, "next" is the newer post. In any other, it is the next post in the list. */
function findNeighbours({ lists, config }: PlanWithPictures): Map<Post, Neighbours> {
  const neighbours = new Map<Post, Neighbours>();
  for (const list of lists.values()) {
    if (list.role !== 'collection') continue;
    const collection = config.collections.find(({ name }) => name === list.name);
    if (!collection) continue;
    const posts = list.posts.filter(({ locale }) => locale === list.locale);
    if (collection.order === 'date') posts.sort(newestFirst).reverse();
    else posts.sort(collectionComparator(collection));
    const linkAt = (index: number): PageLink | undefined => posts[index] && linkTo(posts[index]);
    for (const [index, post] of posts.entries()) {
      neighbours.set(post, { previous: linkAt(index - 1), next: linkAt(index + 1) });
    }
  }
  return neighbours;
}

/** A post that names no author is by the site's author. */
export function authorKeys({ meta, locale: { site } }: Post): string[] {
  return meta.authors.length > 0 || !site.author ? meta.authors : [site.author];
}

function makeBylines(post: Post, { config, avatars }: PlanWithPictures): Byline[] {
  return authorKeys(post).map((key) => {
    const author = findAuthor(config, key);
    const bio = Object.hasOwn(post.fields.bios, key) ? post.fields.bios[key] : author?.bio;
    return { name: author?.name ?? key, website: author?.url, bio, avatar: avatars.get(key) };
  });
}

function postHead(post: Post, bylines: Byline[], plan: PlanWithPictures): PostEntry['head'] {
  const { url, meta, locale, fields, collection } = post;
  const published = collection.events ? undefined : meta.date;
  const modified = meta.lastModified && post.lastChange;
  const data = {
    url,
    locale,
    title: meta.title,
    language: meta.language,
    canonical: fields.canonical,
    description: post.excerpt,
    picture: post.pictures.socialPicture ?? plan.socialPictures.get(locale),
    noindex: fields.hidden || post.unpublished !== undefined,
    translations: fields.hidden ? undefined : urlsByLanguage(plan, (other) => translationUrl(post, other)),
    feeds: feedsAt([collectionListOf(post, locale, plan)?.url, locale.home], plan),
    article: collection.listed ? { published, modified, tags: meta.tags, authors: bylines } : undefined,
    event: readEvent(post, plan.config.site.timeZone),
  };
  return makeHead(data, plan.config);
}

/** The post's URL in a language. A hidden translation is not given away. */
function translationUrl(post: Post, locale: Locale): string | undefined {
  const { url, isHidden } = post.translations.get(locale) ?? {};
  return url === post.url || !isHidden ? url : undefined;
}

/**
 * Returns a function that makes a post's entry. The entry has nothing from the body: no HTML, contents or
 * reading time.
 */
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
  const commentTermByPost = commentTerms(plan);
  const findRelated = createRelatedFinder(posts);
  const taxonomies = config.taxonomies
    .map(({ name }) => name)
    .filter((name) => name !== 'authors' && name !== 'archive');
  return (url) => {
    const post = byUrl.get(url);
    if (!post) return undefined;
    const { meta, locale } = post;
    const bylines = makeBylines(post, plan);
    const linked = postsAt(outgoing.get(url));
    const authorLists = termLists(post, 'authors', locale, plan);
    const wasUpdated =
      meta.lastModified !== undefined && meta.lastModified.slice(0, 10) !== meta.date?.slice(0, 10);
    return {
      kind: 'post',
      formatVersion: FORMAT_VERSION,
      ...toSummary(post),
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
      related: findRelated(post, linked).map(linkTo),
      links: linked.map(linkTo),
      backlinks: postsAt(incoming.get(url)).map(linkTo),
      source: url === NOT_FOUND_URL ? undefined : plan.sourceUrls.get(url),
      unpublished: post.unpublished,
      commentTerm: commentTermByPost.get(post),
      alternates: urlsByLanguage(
        plan,
        (other) =>
          translationUrl(post, other) ??
          collectionListOf(post, other, plan)?.url ??
          homePageUrl(other, config),
      ),
      titlePieces: currentTitlePieces(post),
      toc: [],
      head: postHead(post, bylines, plan),
    };
  };
}
