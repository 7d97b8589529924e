import { posix } from 'node:path';
import { decodePath, hasHostOrScheme, tidyUrl } from '../../../src/model/url.js';
import { lineCounter } from '../../problems/lines.js';
import { type Problem, unwrapProblems, quote, warning } from '../../problems/problem.js';
import type { SiteContext } from '../context.js';
import { validateUrl } from '../posts/post-url.js';
import type { Post } from '../posts/post.js';
import type { UrlClaims } from '../posts/url-claims.js';
import { type Feed, type FeedCopy, feedOfList } from './feed-plan.js';
import type { List } from './lists.js';

export interface Redirect {
  from: string;
  to: Pick<Post, 'url' | 'locale'> & { title: string };
  /** The post or the config that asks for it. */
  file?: string;
}

const targetOf = ({ url, locale, meta }: Post): Redirect['to'] => ({ url, locale, title: meta.title });

/** As in Hugo, an alias that starts with a dot or has no slash is beside the post. */
function pathOfAlias(alias: string, post: Post): string {
  const path = decodePath(
    (hasHostOrScheme(alias) ? alias.replace(/^(?:\w+:)?\/\/[^/]*/, '') : alias).replace(/[?#].*/, ''),
  );
  return /^\.\.?\/|^[^/]*$/.test(path) ? posix.join(posix.dirname(post.url), path) : path;
}

export function aliasRedirects(posts: Post[], claims: UrlClaims, problems: Problem[]): Redirect[] {
  return posts.flatMap((post) =>
    post.fields.aliases.flatMap(({ value, line }) => {
      // In Obsidian an alias is another title.
      if (/^[^/]*[\s#?][^/]*$/.test(value)) return [];
      const place = { file: post.file, line };
      try {
        const from = validateUrl(pathOfAlias(value, post), place);
        const holder = claims.ownerOf(from);
        if (!holder) claims.assign(from, place);
        else if (holder.file !== post.file) {
          problems.push(
            warning(
              place,
              `The alias ${quote(value)} is a URL of ${holder.name ?? holder.file ?? ''}, so it gets no redirect.`,
              'Remove it.',
            ),
          );
        }
        return holder ? [] : [{ from, to: targetOf(post), file: post.file }];
      } catch (cause) {
        problems.push(...unwrapProblems(cause));
        return [];
      }
    }),
  );
}

/** The config's `redirects`. A feed reader follows no redirect page, so a feed's old path gets a copy. */
export function configuredRedirects(
  { posts, lists, feeds }: { posts: Post[]; lists: List[]; feeds: ReadonlyMap<string, Feed> },
  claims: UrlClaims,
  { config, problems }: SiteContext,
): { redirects: Redirect[]; feedCopies: FeedCopy[] } {
  const redirects: Redirect[] = [];
  const feedCopies: FeedCopy[] = [];
  const entries = Object.entries(config.redirects);
  if (entries.length === 0) return { redirects, feedCopies };
  const listAt = new Map(lists.map((list) => [list.url, list]));
  const postAt = new Map(posts.map((post) => [post.url, post]));
  for (const [old, now] of entries) {
    const { file, text } = config.source;
    const place = {
      file,
      line: lineCounter(text)(text.search(`(?<=["'])${old.replace(/\W/g, '\\$&')}["']\\s*:`)),
    };
    const warn = (fault: string, mend: string): number =>
      problems.push(warning(place, `The redirect from ${quote(old)} ${fault}.`, mend));
    try {
      const from = validateUrl(decodePath(old), place);
      const url = tidyUrl(decodePath(now));
      const format = ({ 'feed.xml': 'rss', 'atom.xml': 'atom' } as const)[posix.basename(url)];
      const list = listAt.get(format ? posix.dirname(url) : url);
      const post = postAt.get(url);
      const feed = format && config.feeds && (feeds.get(posix.dirname(url)) ?? (list && feedOfList(list)));
      const to = post ? targetOf(post) : !format && list && { url, locale: list.locale, title: list.title };
      const holder = claims.ownerOf(from);
      if (holder) warn(`is not made, as ${holder.name ?? holder.file ?? ''} has that URL`, 'Remove it.');
      else if (feed) feedCopies.push({ from, format, feed });
      else if (to) redirects.push({ from, to, file });
      else
        warn(
          `leads to ${quote(now)}, which is no page, list or feed of this site`,
          'Correct it, or remove it.',
        );
      if (!holder) claims.assign(from, place);
    } catch (cause) {
      problems.push(...unwrapProblems(cause));
    }
  }
  return { redirects, feedCopies };
}
