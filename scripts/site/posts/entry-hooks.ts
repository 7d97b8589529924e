import { findNonJsonValue } from '../../config/find-non-json.js';
import { pluginFailure } from '../../config/plugin-failure.js';
import type { SiteContext } from '../context.js';
import { type Post, summaryOf } from './post.js';

/** Each plugin's `entry` hook changes a copy of each post's summary. */
export async function applyEntryHooks(
  given: Post[],
  { task, config, problems }: SiteContext,
): Promise<Post[]> {
  const posts = [...given];
  for (const plugin of config.plugins.filter((one) => one.entry !== undefined)) {
    // It may read anything.
    task.isVolatile = true;
    for (const [index, post] of posts.entries()) {
      const summary = { ...summaryOf(post), meta: structuredClone(post.meta), file: post.file };
      try {
        await plugin.entry?.(summary);
        const fault = findNonJsonValue(summary.meta);
        if (fault)
          throw new Error(`meta.${fault.path.join('.')} ${fault.reason}, so it can't be written as JSON`);
        posts[index] = { ...post, meta: summary.meta, excerpt: summary.excerpt };
      } catch (cause) {
        problems.push(...pluginFailure(plugin, 'entry', post.file, cause).problems);
      }
    }
  }
  return posts;
}
