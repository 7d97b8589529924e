import { looksLikeFile, pagePath } from '../../src/model/url.js';
import { findAuthor } from '../config/config.js';
import { instantOf } from '../front-matter/dates.js';
import { escapeHtml } from '../markdown/html/serialize.js';
import { fileAddress, fullAddress, pageAddress } from '../site/addresses.js';
import { type Feed, type FeedCopy, feedUrls } from '../site/lists/feed-plan.js';
import type { Plan } from '../site/plan.js';
import type { Post } from '../site/posts/post.js';
import type { Site } from '../site/site.js';
import { notExcluded } from './exclusion.js';
import { defineOutput, type PlannedFile } from './output.js';
import { xml, xmlDocument } from './xml.js';

const ATOM_NAMESPACE = 'http://www.w3.org/2005/Atom';

interface Item {
  post: Post;
  address: string;
  id: string;
  authors: string[];
  published?: Date;
  updated: Date;
}

/** The items of a feed, and the time of its last change. */
interface FeedContent {
  items: Item[];
  changed: Date;
}

/** Atom wants a full IRI as an id, and a site without `site.url` has only paths. */
function toIri(address: string): string {
  return address.startsWith('/') ? `urn:postfold:${address}` : address;
}

function renderRss({ feed, from }: FeedCopy, { items, changed }: FeedContent, site: Site): string {
  const renderItem = ({ post, address, id, authors, published }: Item): string =>
    xml('item', [
      xml('title', post.meta.title),
      xml('link', address),
      xml('guid', id, { isPermaLink: String(id === address && !address.startsWith('/')) }),
      xml('pubDate', published?.toUTCString()),
      ...authors.map((name) => xml('dc:creator', name)),
      ...post.meta.tags.map((tag) => xml('category', tag)),
      // Feed readers treat the description as HTML, so it is escaped twice.
      xml('description', escapeHtml(post.excerpt)),
      xml('content:encoded', site.bodies.get(post.url)?.html(true)),
    ]);
  const channel = xml('channel', [
    xml('title', feed.title),
    xml('link', pageAddress(feed.url, site.config)),
    xml('description', feed.description),
    xml('language', feed.locale.language),
    xml('lastBuildDate', items.length > 0 ? changed.toUTCString() : undefined),
    xml('atom:link', '', {
      rel: 'self',
      type: 'application/rss+xml',
      href: fileAddress(from, site.config),
    }),
    ...items.map(renderItem),
  ]);
  const namespaces = {
    'xmlns:atom': ATOM_NAMESPACE,
    'xmlns:content': 'http://purl.org/rss/1.0/modules/content/',
    'xmlns:dc': 'http://purl.org/dc/elements/1.1/',
  };
  return xmlDocument(xml('rss', [channel], { version: '2.0', ...namespaces }));
}

function renderAtom({ feed, from }: FeedCopy, { items, changed }: FeedContent, site: Site): string {
  const author = (name: string): string => xml('author', [xml('name', name)]);
  const renderEntry = ({ post, address, id, authors, published, updated }: Item): string =>
    xml('entry', [
      xml('title', post.meta.title),
      xml('link', '', { href: address }),
      xml('id', id === address ? toIri(address) : id),
      xml('published', published?.toISOString()),
      xml('updated', updated.toISOString()),
      ...authors.map(author),
      ...post.meta.tags.map((term) => xml('category', '', { term })),
      xml('summary', post.excerpt),
      xml('content', site.bodies.get(post.url)?.html(true), { type: 'html' }),
    ]);
  const children = [
    xml('title', feed.title),
    xml('subtitle', feed.description),
    xml('link', '', { href: pageAddress(feed.url, site.config) }),
    xml('link', '', {
      rel: 'self',
      type: 'application/atom+xml',
      href: fileAddress(from, site.config),
    }),
    xml('id', toIri(pageAddress(feed.url, site.config))),
    xml('updated', changed.toISOString()),
    author(feed.locale.site.author ?? feed.locale.site.title),
    ...items.map(renderEntry),
  ];
  return xmlDocument(xml('feed', children, { xmlns: ATOM_NAMESPACE, 'xml:lang': feed.locale.language }));
}

function collectItems(feed: Feed, { config, lastChange }: Plan): FeedContent {
  const { limit = 0, exclude = [] } = config.feeds || {};
  const toDate = (date: string): Date => new Date(instantOf(date, config.site.timeZone));
  const items = feed.posts
    .filter(notExcluded(exclude))
    .slice(0, limit)
    .map((post): Item => {
      const { authors } = post.meta;
      const { pastDate } = post;
      const address = pageAddress(post.url, config);
      return {
        post,
        address,
        id: fullAddress(post.fields.feedId ?? address, config.origin),
        authors: authors.map((key) => findAuthor(config, key)?.name ?? key),
        published: pastDate ? toDate(pastDate) : undefined,
        // Atom wants a date for everything.
        updated: toDate(post.lastChange ?? pastDate ?? lastChange),
      };
    });
  const times = items.map(({ updated }) => Number(updated));
  return { items, changed: items.length > 0 ? new Date(Math.max(...times)) : toDate(lastChange) };
}

/** Changes whenever the feed's XML would. */
function feedKey(feed: Feed, site: Site): string {
  const { items, changed } = collectItems(feed, site);
  const itemKeys = items.map(({ post: { url, meta, excerpt }, published, updated }) => [
    url,
    meta,
    excerpt,
    published,
    updated,
    site.bodies.get(url)?.linked.key,
  ]);
  return JSON.stringify([changed, feed.title, feed.description, feed.locale.language, itemKeys]);
}

function planFeedFile(copy: FeedCopy): PlannedFile {
  const { feed, from, format } = copy;
  const render = format === 'rss' ? renderRss : renderAtom;
  return {
    path: looksLikeFile(from) ? from.slice(1) : pagePath(from),
    key: (site) => feedKey(feed, site),
    make: (site) => render(copy, collectItems(feed, site), site),
  };
}

function inBothFormats(feed: Feed): FeedCopy[] {
  const urls = feedUrls(feed);
  return [
    { feed, format: 'rss', from: urls.rss },
    { feed, format: 'atom', from: urls.atom },
  ];
}

export const feeds = defineOutput({
  name: 'a feed',
  group: 'content',
  rootFiles: ['feed.xml', 'atom.xml'],
  files(plan) {
    const atUsualPaths = [...plan.feeds.values()].flatMap(inBothFormats);
    return [...atUsualPaths, ...plan.feedCopies].map(planFeedFile);
  },
});
