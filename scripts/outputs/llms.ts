import { defaultTitleOf } from '../config/locales.js';
import { feature } from '../config/schema/values.js';
import { fileAddress, pageAddress } from '../site/addresses.js';
import type { Plan } from '../site/plan.js';
import type { Post } from '../site/posts/post.js';
import { EXCLUDE_OPTION, visiblePosts } from './exclusion.js';
import { defineOutput } from './output.js';

/** On one line, and with nothing that Markdown would read as a link or a tag. */
const plain = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, ' ').replace(/[\\[\]<]/g, '\\$&');

function indexOf(plan: Plan, exclude: string[]): string {
  const { config, sourceUrls } = plan;
  const [locale] = config.locales;
  const posts = visiblePosts(plan, exclude);
  const lineOf = ({ url, meta, excerpt }: Post): string => {
    const source = sourceUrls.get(url);
    const address = source ? fileAddress(source, config) : pageAddress(url, config);
    return `- [${plain(meta.title)}](${address})${excerpt && `: ${plain(excerpt)}`}`;
  };
  const sections = config.collections.flatMap(({ name, title }) => {
    const lines = posts.filter(({ collection }) => collection.name === name).map(lineOf);
    return lines.length > 0 ? [`## ${plain(title ?? defaultTitleOf(name, locale))}`, lines.join('\n')] : [];
  });
  const { title, description } = locale.site;
  return `${[`# ${plain(title)}`, ...(description ? [`> ${plain(description)}`] : []), ...sections].join('\n\n')}\n`;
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
  files: (plan, { llms: options }) =>
    options
      ? [{ path: PATH, key: (site) => site.summariesKey(), make: () => indexOf(plan, options.exclude) }]
      : [],
});
