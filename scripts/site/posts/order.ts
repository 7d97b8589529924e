import { compareValues, valueAt } from '../../../src/model/query.js';
import type { Collection } from '../../config/collections.js';
import { byCodePoint } from '../../disk/paths.js';
import type { Post } from './post.js';

type Order = (a: Post, b: Post) => number;

/** Undated posts come last. */
export const newestFirst: Order = (a, b) =>
  (b.instant ?? -Number.MAX_VALUE) - (a.instant ?? -Number.MAX_VALUE) || byCodePoint(a.url, b.url);

export function stickyFirst(posts: Post[]): Post[] {
  return [...posts.filter(({ fields }) => fields.sticky), ...posts.filter(({ fields }) => !fields.sticky)];
}

/** By date the newest is first, by any other key the lowest. Posts that lack the key come last either way. */
export function comparatorOf({ order, reverse }: Collection): Order {
  const keyOf = (post: Post): unknown =>
    (order === 'date' ? post.instant && -post.instant : valueAt(post.meta, order)) ?? undefined;
  return (a, b) => {
    const first = keyOf(a);
    const second = keyOf(b);
    if (first === undefined || second === undefined)
      return Number(first === undefined) - Number(second === undefined) || newestFirst(a, b);
    return compareValues(first, second, a.locale.language) * (reverse ? -1 : 1) || newestFirst(a, b);
  };
}
