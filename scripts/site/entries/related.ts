import { indexBy } from '../../index-by.js';
import { newestFirst } from '../posts/order.js';
import { isListed, type Post } from '../posts/post.js';
import { termKey } from '../posts/term-slug.js';

const SHOWN = 3;
/** Of each tag only this many posts, the nearest in time, are weighed; that keeps the work linear. */
const WINDOW = 40;

function placeAmong(posts: Post[], post: Post): number {
  let low = 0;
  let high = posts.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (newestFirst(posts[middle] ?? post, post) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Finds the posts that share most tags with a post; of equals, the nearest in time.
 * @param posts newest first.
 */
export function relatedFinder(posts: Post[]): (post: Post, linked: Post[]) => Post[] {
  const tagsOf = new Map(
    posts.map((post) => [
      post,
      new Set(post.meta.tags.map((tag) => `${post.locale.language}/${termKey(tag)}`)),
    ]),
  );
  const byTag = indexBy(posts.filter(isListed), (post) => tagsOf.get(post) ?? []);
  return (post, linked) => {
    const tags = [...(tagsOf.get(post) ?? [])];
    const candidates = new Set(
      tags.flatMap((tag) => {
        const sharing = byTag.get(tag) ?? [];
        const start = Math.max(0, Math.min(placeAmong(sharing, post) - WINDOW / 2, sharing.length - WINDOW));
        return sharing.slice(start, start + WINDOW);
      }),
    );
    for (const known of [post, ...linked]) candidates.delete(known);
    return [...candidates]
      .map((other) => ({
        other,
        shared: tags.filter((tag) => tagsOf.get(other)?.has(tag)).length,
        timeApart: Math.abs((other.instant ?? 0) - (post.instant ?? 0)),
      }))
      .sort((a, b) => b.shared - a.shared || a.timeApart - b.timeApart || newestFirst(a.other, b.other))
      .slice(0, SHOWN)
      .map(({ other }) => other);
  };
}
