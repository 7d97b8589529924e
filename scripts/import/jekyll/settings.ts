import { posix } from 'node:path';
import { isRecord } from '../../config/is-record.js';
import type { ForeignSite, MenuItem, Values } from '../foreign-site.js';
import { parseMenu, deepMerge, pick, pickText, readDataFolder, asTexts } from '../source/data.js';
import { fillTokens, toPostfoldPattern } from '../source/urls.js';
import type { JekyllConfig } from './config.js';
import { jekyllSlug, postTemplate } from './permalinks.js';

const DEFAULT_FEED_LIMIT = 10;

function readAuthors(values: Values, data: Values): ForeignSite['authors'] {
  const people = Object.entries(deepMerge(values.authors, data.authors)).filter(([, person]) =>
    isRecord(person),
  );
  return Object.fromEntries(
    people.map(([key, person]) => [
      key,
      {
        name: pickText(person, 'name', 'display_name'),
        bio: pickText(person, 'bio'),
        url: pickText(person, 'url', 'web', 'website'),
        avatar: pickText(person, 'avatar', 'picture'),
      },
    ]),
  );
}

function readMenu(values: Values, data: Values): MenuItem[] | undefined {
  const dataMenu = Array.isArray(data.navigation) ? data.navigation : pick(data, 'navigation.main');
  return parseMenu(dataMenu ?? pick(values, 'navigation', 'navbar-links', 'nav', 'menu'));
}

/** Jekyll has no pages for terms by itself. The plugin jekyll-archives makes them, and Octopress does for categories. */
function findTermPage(values: Values, taxonomy: string, term: string): { page: string } | undefined {
  const kind = { tags: 'tag', categories: 'category', archive: 'year' }[taxonomy];
  if (!kind) return undefined;
  const hasArchives =
    pickText(values, 'jekyll-archives.enabled')?.includes('all') === true ||
    asTexts(pick(values, 'jekyll-archives.enabled')).includes(taxonomy.replace('archive', 'year'));
  const octopressFolder = kind === 'category' ? pickText(values, 'category_dir') : undefined;
  if (!hasArchives && !octopressFolder) return undefined;
  const defaultPattern = kind === 'year' ? '/:year/' : `/${octopressFolder ?? kind}/:name/`;
  const pattern = pickText(values, `jekyll-archives.permalinks.${kind}`) ?? defaultPattern;
  return { page: fillTokens(pattern, { name: jekyllSlug(term), year: term }) };
}

export function readSettings(config: JekyllConfig): Partial<ForeignSite> {
  const { values, source, timeZone, permalinkStyle, collections } = config;
  const data = readDataFolder(source, posix.join(config.root, '_data'), []);
  const origin =
    pickText(values, 'url') ?? (source.has('CNAME') ? `https://${source.text('CNAME').trim()}` : '');
  const pattern = postTemplate(pickText(collections.posts, 'permalink') ?? permalinkStyle);
  return {
    title: pickText(values, 'title', 'name'),
    description: pickText(values, 'description', 'tagline', 'subtitle'),
    address: origin.replace(/\/$/, '') + posix.join('/', pickText(values, 'baseurl') ?? ''),
    timeZone,
    language: pickText(values, 'lang', 'locale', 'language'),
    author: pickText(values, 'author.name', 'author', 'social.name'),
    authors: readAuthors(values, data),
    menu: readMenu(values, data),
    collections: { blog: { pattern: toPostfoldPattern(pattern, { output_ext: '.html' }) } },
    markdown: { smartQuotes: true, breaks: pick(values, 'kramdown.hard_wrap') === true },
    feedLimit: Number(pick(values, 'feed.posts_limit')) || DEFAULT_FEED_LIMIT,
    termUrls: (taxonomy, term) => findTermPage(values, taxonomy, term),
  };
}
