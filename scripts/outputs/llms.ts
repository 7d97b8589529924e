import { defaultTitleOf } from '../config/locales.js';
import { feature } from '../config/schema/values.js';
import { fileAddress, pageAddress } from '../site/addresses.js';
import type { Plan } from '../site/plan.js';
import type { Post } from '../site/posts/post.js';
import { EXCLUDE_OPTION, visiblePosts } from './exclusion.js';
import { defineOutput } from './output.js';

/** Puts text on one line, and escapes what Markdown would read as a link or a tag. */
function escapeInline(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ').replace(/[\\[\]<]/g, '\\$&');
}

function renderListItem({ url, meta, excerpt }: Post, { config, sourceUrls }: Plan): string {
  const sourceUrl = sourceUrls.get(url);
  const address = sourceUrl ? fileAddress(sourceUrl, config) : pageAddress(url, config);
  const link = `[${escapeInline(meta.title)}](${address})`;
  return excerpt ? `- ${link}: ${escapeInline(excerpt)}` : `- ${link}`;
}

function renderIndex(plan: Plan, exclude: string[]): string {
  const [locale] = plan.config.locales;
  const posts = visiblePosts(plan, exclude);
  const blocks = [`# ${escapeInline(locale.site.title)}`];
  if (locale.site.description) blocks.push(`> ${escapeInline(locale.site.description)}`);
  for (const { name, title } of plan.config.collections) {
    const items = posts
      .filter(({ collection }) => collection.name === name)
      .map((post) => renderListItem(post, plan));
    if (items.length === 0) continue;
    blocks.push(`## ${escapeInline(title ?? defaultTitleOf(name, locale))}`, items.join('\n'));
  }
  return `${blocks.join('\n\n')}\n`;
}

const PATH = 'llms.txt';

export const llms = defineOutput({
  name: PATH,
  group: 'site',
  rootFiles: [PATH],
  settings: {
    /** Writes `llms.txt`: an index for language models, which points at each post's Markdown. On by default. */
    llms: feature(EXCLUDE_OPTION, true),
  },
  files(plan, { llms: options }) {
    if (!options) return [];
    return [
      { path: PATH, key: (site) => site.summariesKey(), make: () => renderIndex(plan, options.exclude) },
    ];
  },
});
