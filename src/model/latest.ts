import type { PostSummary } from './post.js';

/** Holds the first items of `posts.json`, so that a page that lists only a few posts need not fetch them all. */
export const LATEST_FILE = 'content/latest.json';
/** How many posts that file has after the sticky ones. */
export const LATEST_COUNT = 12;

export const isSticky = ({ meta }: PostSummary): boolean => meta['sticky'] === true;
