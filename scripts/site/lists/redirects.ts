import { posix } from 'node:path';
import { escapeRegExp } from '../../escape-regexp.js';
import { decodePath, hasHostOrScheme, tidyUrl } from '../../../src/model/url.js';
import type { Config } from '../../config/config.js';
import { lineCounter } from '../../problems/lines.js';
import { type Place, type Problem, problemsOrRethrow, quote, warning } from '../../problems/problem.js';
import type { SiteContext } from '../context.js';
import { validateUrl } from '../posts/post-url.js';
import type { Post } from '../posts/post.js';
import { describeOwner, type UrlClaims } from '../posts/url-claims.js';
import { createFeed, type Feed, type FeedCopy } from './feed-plan.js';
import type { List } from './list.js';

export interface Redirect {
  from: string;
  to: Pick<Post, 'url' | 'locale'> & { title: string };
  /** The file of the post or the config that asks for the redirect. */
  file?: string;
}

/** Everything that a redirect can lead to, by URL. */
interface Destinations {
  posts: ReadonlyMap<string, Post>;
  lists: ReadonlyMap<string, List>;
  feeds: ReadonlyMap<string, Feed>;
}

const FEED_FORMATS = new Map<string, FeedCopy['format']>([
  ['feed.xml', 'rss'],
  ['atom.xml', 'atom'],
]);

/** In Obsidian an alias is another title. A title has a space, `#` or `?`, and no slash. */
const TITLE_ALIAS = /^[^/]*[\s#?][^/]*$/;
const SCHEME_AND_HOST = /^(?:\w+:)?\/\/[^/]*/;

function postTarget({ url, locale, meta }: Post): Redirect['to'] {
  return { url, locale, title: meta.title };
}

/** As in Hugo, an alias that starts with `./` or `../`, or has no slash, is relative to the post's parent. */
function resolveAlias(alias: string, post: Post): string {
  const withoutHost = hasHostOrScheme(alias) ? alias.replace(SCHEME_AND_HOST, '') : alias;
  const path = decodePath(withoutHost.replace(/[?#].*/, ''));
  const isRelative = /^\.\.?\//.test(path) || !path.includes('/');
  return isRelative ? posix.join(posix.dirname(post.url), path) : path;
}

export function aliasRedirects(posts: Post[], claims: UrlClaims, problems: Problem[]): Redirect[] {
  const redirects: Redirect[] = [];
  for (const post of posts) {
    for (const { value: alias, line } of post.fields.aliases) {
      if (TITLE_ALIAS.test(alias)) continue;
      const place = { file: post.file, line };
      try {
        const from = validateUrl(resolveAlias(alias, post), place);
        const owner = claims.ownerOf(from);
        if (!owner) {
          claims.assign(from, place);
          redirects.push({ from, to: postTarget(post), file: post.file });
        } else if (owner.file !== post.file) {
          const message = `The alias ${quote(alias)} is a URL of ${describeOwner(owner)}, so it gets no redirect.`;
          problems.push(warning(place, message, 'Remove it.'));
        }
      } catch (cause) {
        problems.push(...problemsOrRethrow(cause));
      }
    }
  }
  return redirects;
}

/** Finds the line of the config on which this URL is a key. */
function findInConfig(url: string, { file, text }: Config['source']): Place {
  const escapedUrl = escapeRegExp(url);
  const offset = text.search(`(?<=["'])${escapedUrl}["']\\s*:`);
  return { file, line: lineCounter(text)(offset) };
}

/** Any list can have a feed at an old path, even if it has no feed of its own. */
function findFeed(url: string, { lists, feeds }: Destinations): Omit<FeedCopy, 'from'> | undefined {
  const format = FEED_FORMATS.get(posix.basename(url));
  if (!format) return undefined;
  const listUrl = posix.dirname(url);
  const list = lists.get(listUrl);
  const feed = feeds.get(listUrl) ?? (list && createFeed(list));
  return feed && { format, feed };
}

function findPage(url: string, { posts, lists }: Destinations): Redirect['to'] | undefined {
  const post = posts.get(url);
  if (post) return postTarget(post);
  if (FEED_FORMATS.has(posix.basename(url))) return undefined;
  const list = lists.get(url);
  return list && { url, locale: list.locale, title: list.title };
}

/** Plans the config's `redirects`. A feed reader follows no redirect page, so a feed's old path gets a copy. */
export function configuredRedirects(
  { posts, lists, feeds }: { posts: Post[]; lists: List[]; feeds: ReadonlyMap<string, Feed> },
  claims: UrlClaims,
  { config, problems }: SiteContext,
): { redirects: Redirect[]; feedCopies: FeedCopy[] } {
  const redirects: Redirect[] = [];
  const feedCopies: FeedCopy[] = [];
  const entries = Object.entries(config.redirects);
  if (entries.length === 0) return { redirects, feedCopies };
  const destinations: Destinations = {
    posts: new Map(posts.map((post) => [post.url, post])),
    lists: new Map(lists.map((list) => [list.url, list])),
    feeds,
  };
  for (const [oldUrl, newUrl] of entries) {
    const place = findInConfig(oldUrl, config.source);
    const warn = (fault: string, hint: string): void => {
      problems.push(warning(place, `The redirect from ${quote(oldUrl)} ${fault}.`, hint));
    };
    try {
      const from = validateUrl(decodePath(oldUrl), place);
      const owner = claims.ownerOf(from);
      if (owner) {
        warn(`is not made, as ${describeOwner(owner)} has that URL`, 'Remove it.');
        continue;
      }
      const url = tidyUrl(decodePath(newUrl));
      const feed = config.feeds ? findFeed(url, destinations) : undefined;
      const page = findPage(url, destinations);
      if (feed) {
        feedCopies.push({ from, ...feed });
      } else if (page) {
        redirects.push({ from, to: page, file: place.file });
      } else {
        warn(
          `leads to ${quote(newUrl)}, which is no page, list or feed of this site`,
          'Correct it, or remove it.',
        );
      }
      claims.assign(from, place);
    } catch (cause) {
      problems.push(...problemsOrRethrow(cause));
    }
  }
  return { redirects, feedCopies };
}
