import type { PageLink, Term } from '../../../src/model/entry.js';
import { pageUrl } from '../../../src/model/url.js';
import type { Locale } from '../../config/locales.js';
import type { Post } from '../posts/post.js';

/** A list of posts, before it is cut into pages. */
export interface List extends PageLink {
  locale: Locale;
  role: 'home' | 'collection' | 'taxonomy' | 'term';
  /** The name of the list's collection or taxonomy. */
  name: string;
  description?: string;
  posts: Post[];
  perPage: number;
  parent?: List;
  terms?: Term[];
  /** In a list of events, this many of the first `posts` are still to come. */
  upcomingCount?: number;
  /** True if a page has taken the list's URL, so that the list has no pages of its own. */
  isReplaced?: boolean;
}

export function pageUrls({ url, posts, perPage, isReplaced }: List): string[] {
  if (isReplaced) return [];
  const pageCount = Math.max(1, Math.ceil(posts.length / perPage));
  return Array.from({ length: pageCount }, (_, index) => pageUrl(url, index + 1));
}
