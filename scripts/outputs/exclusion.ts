import { createRequire } from 'node:module';
import type picomatch from 'picomatch';
import { tidyUrl } from '../../src/model/url.js';
import { textList } from '../config/schema/values.js';
import type { Plan } from '../site/plan.js';
import type { Post } from '../site/posts/post.js';

export const EXCLUDE_OPTION = {
  /** Paths or globs to leave out, with all that lies below them. */
  exclude: textList,
};

/** The posts and pages that are neither hidden nor matched by these patterns. */
export function visiblePosts({ posts }: Plan, patterns: string[] = []): Post[] {
  return posts.filter(({ fields }) => !fields.hidden).filter(notExcluded(patterns));
}

/** Returns a filter that keeps the items whose URL no pattern matches. A pattern also matches everything below it. */
export function notExcluded(patterns: string[]): (item: { url: string }) => boolean {
  if (patterns.length === 0) return () => true;
  const paths = patterns.map(tidyUrl);
  // Most sites exclude nothing, so picomatch is loaded only here.
  const createMatcher = createRequire(import.meta.url)('picomatch') as typeof picomatch;
  const matches = createMatcher(paths.flatMap((path) => [path, `${path}/**`]));
  return ({ url }) => !paths.includes(url) && !matches(url);
}
