import { compareValues, valueAt } from '../../../src/model/query.js';
import type { Collection } from '../../config/collections.js';
import { byCodePoint } from '../../disk/paths.js';
import type { Post } from './post.js';

type Comparator = (a: Post, b: Post) => number;

const UNDATED = -Number.MAX_VALUE;

/** Undated posts come last, and posts with the same date are sorted by URL. */
export function newestFirst(a: Post, b: Post): number {
  return (b.instant ?? UNDATED) - (a.instant ?? UNDATED) || byCodePoint(a.url, b.url);
}

export function oldestFirst(a: Post, b: Post): number {
  return newestFirst(b, a);
}

export function stickyFirst(posts: Post[]): Post[] {
  return [...posts.filter(({ fields }) => fields.sticky), ...posts.filter(({ fields }) => !fields.sticky)];
}

function sortKey(post: Post, order: string): unknown {
  if (order === 'date') return post.instant === undefined ? undefined : -post.instant;
  return valueAt(post.meta, order) ?? undefined;
}

/** By date the newest post is first, and by any other key the lowest. Posts that lack the key are last either way. */
export function collectionComparator({ order, reverse }: Collection): Comparator {
  const direction = reverse ? -1 : 1;
  return (a, b) => {
    const keyA = sortKey(a, order);
    const keyB = sortKey(b, order);
    if (keyA === undefined && keyB === undefined) return newestFirst(a, b);
    if (keyA === undefined) return 1;
    if (keyB === undefined) return -1;
    return compareValues(keyA, keyB, a.locale.language) * direction || newestFirst(a, b);
  };
}
