import { indexBy } from '../../index-by.js';
import { newestFirst } from '../posts/order.js';
import { isListed, type Post } from '../posts/post.js';
import { termKey } from '../posts/term-slug.js';

const MAX_RELATED = 3;
/** For each tag, only this many posts are considered, which are the nearest in time. That keeps the work linear. */
const WINDOW = 40;

/** Finds by binary search where a post belongs among posts that are sorted newest first. */
function findPosition(posts: Post[], post: Post): number {
  let low = 0;
  let high = posts.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (newestFirst(posts[middle] ?? post, post) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

function nearestInTime(posts: Post[], post: Post): Post[] {
  const centredStart = findPosition(posts, post) - WINDOW / 2;
  const start = Math.max(0, Math.min(centredStart, posts.length - WINDOW));
  return posts.slice(start, start + WINDOW);
}

/**
 * Returns a function that finds the posts that share most tags with a post. In a tie, the nearest in time wins.
 * @param posts must be sorted newest first.
 */
export function createRelatedFinder(posts: Post[]): (post: Post, linked: Post[]) => Post[] {
  const tagsByPost = new Map(
    posts.map((post) => [
      post,
      new Set(post.meta.tags.map((tag) => `${post.locale.language}/${termKey(tag)}`)),
    ]),
  );
  const postsByTag = indexBy(posts.filter(isListed), (post) => tagsByPost.get(post) ?? []);
  return (post, linked) => {
    const tags = [...(tagsByPost.get(post) ?? [])];
    const candidates = new Set(tags.flatMap((tag) => nearestInTime(postsByTag.get(tag) ?? [], post)));
    for (const excluded of [post, ...linked]) candidates.delete(excluded);
    return [...candidates]
      .map((other) => ({
        other,
        sharedTags: tags.filter((tag) => tagsByPost.get(other)?.has(tag)).length,
        timeApart: Math.abs((other.instant ?? 0) - (post.instant ?? 0)),
      }))
      .sort(
        (a, b) => b.sharedTags - a.sharedTags || a.timeApart - b.timeApart || newestFirst(a.other, b.other),
      )
      .slice(0, MAX_RELATED)
      .map(({ other }) => other);
  };
}
