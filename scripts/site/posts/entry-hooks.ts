import { findNonJsonValue } from '../../config/find-non-json.js';
import type { Plugin } from '../../config/plugin.js';
import { pluginFailure } from '../../config/plugin-failure.js';
import type { SiteContext } from '../context.js';
import { type Post, toSummary } from './post.js';

/** The hook gets a copy of the post's summary, which it changes in place. */
async function applyEntryHook(plugin: Plugin, post: Post): Promise<Post> {
  const summary = { ...toSummary(post), meta: structuredClone(post.meta), file: post.file };
  await plugin.entry?.(summary);
  const fault = findNonJsonValue(summary.meta);
  if (fault) throw new Error(`meta.${fault.path.join('.')} ${fault.reason}, so it can't be written as JSON`);
  return { ...post, meta: summary.meta, excerpt: summary.excerpt };
}

/** Runs each plugin's `entry` hook on each post. Where a hook fails, the post stays as it was. */
export async function applyEntryHooks(
  posts: Post[],
  { task, config, problems }: SiteContext,
): Promise<Post[]> {
  const results = [...posts];
  for (const plugin of config.plugins) {
    if (plugin.entry === undefined) continue;
    // A hook may read anything, so its result can't be cached.
    task.isVolatile = true;
    for (const [index, post] of results.entries()) {
      try {
        results[index] = await applyEntryHook(plugin, post);
      } catch (cause) {
        problems.push(...pluginFailure(plugin, 'entry', post.file, cause).problems);
      }
    }
  }
  return results;
}
