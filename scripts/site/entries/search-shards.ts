import { hashOf } from '../../disk/hash.js';

const MOST_IN_ONE = 500;

/**
 * In how many parts a language's posts are indexed. An edit indexes only its own part again, and Pagefind's memory
 * grows with a part; but a reader fetches some of each, so their number grows slowly.
 */
export function searchShardCount(posts: number): number {
  return posts <= MOST_IN_ONE ? 1 : 2 ** Math.ceil(Math.log2(Math.sqrt((2 * posts) / MOST_IN_ONE)));
}

export function searchShardOf(url: string, parts: number): number {
  return parseInt(hashOf(url).slice(0, 4), 16) % parts;
}
