import { feature } from '../config/schema/values.js';
import { pageAddress } from '../site/addresses.js';
import type { Site } from '../site/site.js';
import { EXCLUDE_OPTION, visiblePosts } from './exclusion.js';
import { defineOutput } from './output.js';

async function renderSearchIndex(site: Site, exclude: string[]): Promise<string> {
  const { parseHtml } = await import('../markdown/html/parse.js');
  const { plainText } = await import('../markdown/html/plain-text.js');
  return JSON.stringify(
    visiblePosts(site, exclude).map(({ url, meta, excerpt }) => ({
      id: url,
      title: meta.title,
      description: meta.description ?? excerpt,
      url: pageAddress(url, site.config),
      content: plainText(parseHtml(site.bodies.get(url)?.html() ?? '')),
    })),
  );
}

export const searchIndex = defineOutput({
  name: 'search-index.json',
  group: 'content',
  settings: {
    /** Writes `search-index.json`: every post as plain text, for search tools other than Pagefind. Off by default. */
    searchIndex: feature(EXCLUDE_OPTION, false),
  },
  files: (_, { searchIndex: options }) =>
    options ? [{ path: 'search-index.json', make: (site) => renderSearchIndex(site, options.exclude) }] : [],
});
