import { hashOf } from '../../disk/hash.js';

const MAX_POSTS_UNSHARDED = 500;

/**
 * The number of shards in which a language's posts are indexed. Small shards help the build: an edit indexes only its
 * own shard again, and Pagefind's memory grows with a shard. But a reader fetches a little of every shard, so their
 * number grows slowly.
 */
export function searchShardCount(postCount: number): number {
  if (postCount <= MAX_POSTS_UNSHARDED) return 1;
  const idealCount = Math.sqrt((2 * postCount) / MAX_POSTS_UNSHARDED);
  return 2 ** Math.ceil(Math.log2(idealCount));
}

export function chooseSearchShard(url: string, shardCount: number): number {
  return parseInt(hashOf(url).slice(0, 4), 16) % shardCount;
}
