import { posix } from 'node:path';
import type { Problem } from '../../problems/problem.js';
import type { ForeignSite, MenuItem, Values } from '../foreign-site.js';
import { parseMenu, pick, pickText, readData, asRecord, asTexts } from '../source/data.js';
import { asTimeZone } from '../source/dates.js';
import type { SourceFolder } from '../source/source-folder.js';
import { feedAt, toPostfoldPattern } from '../source/urls.js';
import { DEFAULT_PERMALINK, termPath } from './permalinks.js';

const POSTFOLD_TOKENS = { title: ':slug', name: ':title', category: ':categories' };

function readAddress(config: Values): string {
  const url = URL.parse(pickText(config, 'url') ?? '');
  // A new Hexo site has a placeholder for its host.
  const origin = url && !/^(?:example|yoursite)\.com$/.test(url.hostname) ? url.origin : '';
  return origin + posix.join('/', pickText(config, 'root') ?? url?.pathname ?? '');
}

function readMenu(source: SourceFolder, config: Values, problems: Problem[]): MenuItem[] | undefined {
  const theme = pickText(config, 'theme') ?? 'landscape';
  const themeFile = source.findFirst(`_config.${theme}.yml`, `themes/${theme}/_config.yml`);
  const themeConfig = readData(source, themeFile, problems);
  const menu = parseMenu(pick(config, 'theme_config.menu') ?? pick(themeConfig, 'menu', 'nav'));
  return menu?.map(({ label, url }) => ({ label: label.charAt(0).toUpperCase() + label.slice(1), url }));
}

export function readSettings(
  source: SourceFolder,
  config: Values,
  problems: Problem[],
): Partial<ForeignSite> {
  const feed = asRecord(config.feed);
  const feedPaths = asTexts(feed.path ?? asTexts(feed.type ?? 'atom').map((type) => `${type}.xml`));
  const pattern = toPostfoldPattern(pickText(config, 'permalink') ?? DEFAULT_PERMALINK, POSTFOLD_TOKENS);
  return {
    title: pickText(config, 'title'),
    description: pickText(config, 'subtitle', 'description'),
    author: pickText(config, 'author'),
    language: asTexts(config.language).find((code) => code !== 'default'),
    timeZone: asTimeZone(pickText(config, 'timezone')),
    address: readAddress(config),
    menu: readMenu(source, config, problems),
    collections: { blog: { pattern } },
    markdown: {
      breaks: pick(config, 'marked.breaks', 'markdown.render.breaks') !== false,
      smartQuotes: pick(config, 'marked.smartypants') !== false,
    },
    feeds: feedPaths.map((path) => feedAt(path)),
    feedLimit: Number(feed.limit) || undefined,
  };
}

/**
 * The old addresses of the lists of tags, categories and years.
 * @param chainsByCategory each category with its ancestors, which are part of its address.
 */
export function readLists(
  config: Values,
  chainsByCategory: Map<string, string[]>,
): Pick<ForeignSite, 'lists' | 'termUrls'> {
  const listUrls: Record<string, string> = {
    tags: `/${pickText(config, 'tag_dir') ?? 'tags'}/`,
    categories: `/${pickText(config, 'category_dir') ?? 'categories'}/`,
    archive: `/${pickText(config, 'archive_dir') ?? 'archives'}/`,
  };
  return {
    lists: Object.entries(listUrls).map(([name, url]) => ({ url, list: { name } })),
    termUrls(taxonomy, term) {
      const listUrl = listUrls[taxonomy];
      if (!listUrl) return undefined;
      const path =
        taxonomy === 'categories'
          ? termPath(chainsByCategory.get(term) ?? [term], config.category_map, config)
          : termPath([term], config.tag_map, config);
      return { page: `${listUrl}${path}/` };
    },
  };
}
