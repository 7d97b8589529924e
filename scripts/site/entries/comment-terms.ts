import { indexBy } from '../../index-by.js';
import { pageHref } from '../addresses.js';
import type { Plan } from '../plan.js';
import type { Post } from '../posts/post.js';

/** giscus takes whatever follows a path's last dot for a file's ending, and drops it. */
const ENDING = /\.\w+$/;

/**
 * giscus's `pathname` mapping can put several posts into one discussion. The oldest of them keeps that discussion, and
 * each of the others gets a term of its own. Only those others are in the result.
 */
export function commentTerms({ config, posts }: Plan): Map<Post, string> {
  const terms = new Map<Post, string>();
  if (config.comments?.giscus.mapping !== 'pathname') return terms;
  const pathOf = (post: Post): string => pageHref(post.url, config).slice(1);
  const timeOf = (post: Post): number => Date.parse(post.meta.date ?? '') || 0;
  const oldestFirst = (a: Post, b: Post): number => timeOf(a) - timeOf(b) || (a.url < b.url ? -1 : 1);

  const withComments = posts.filter(
    (post) => !post.unpublished && (post.meta.comments ?? post.collection.listed),
  );
  const byUsualTerm = indexBy(withComments, (post) => [pathOf(post).replace(ENDING, '')]);
  for (const sharing of byUsualTerm.values()) {
    // No path starts with a slash once giscus has read it, so these terms are no other page's.
    for (const post of sharing.toSorted(oldestFirst).slice(1)) terms.set(post, `/${pathOf(post)}`);
  }
  return terms;
}
