import { posix } from 'node:path';
import { hasHostOrScheme } from '../../../src/model/url.js';
import { byCodePoint } from '../../disk/paths.js';
import { asText } from '../../front-matter/key-reader.js';
import { indexBy } from '../../index-by.js';
import type { Problem } from '../../problems/problem.js';
import type { Values } from '../foreign-site.js';
import { LiquidRenderer } from '../liquid/renderer.js';
import { pickText, readDataFolder, asTexts } from '../source/data.js';
import { markdownify } from '../text/blocks.js';
import { PICTURE_FILE } from '../text/call.js';
import type { Conversion } from '../text/conversion.js';
import type { JekyllConfig } from './config.js';
import type { Drop } from './documents.js';
import { jekyllSlug } from './permalinks.js';
import { createTagHandler } from './tags.js';

export type PageRenderer = (body: string, page: Drop, conversion: Conversion) => string;

function indexByTerm(posts: Drop[], taxonomy: string): Record<string, Drop[]> {
  return Object.fromEntries(indexBy(posts, (post) => asTexts(post[taxonomy])));
}

/** `site.static_files`, limited to pictures. */
function listStaticPictures(config: JekyllConfig): Values[] {
  return config.source
    .filesUnder(config.root)
    .filter(([, path]) => !/(?:^|\/)[_.]/.test(path) && PICTURE_FILE.test(path) && !config.isExcluded(path))
    .map(([, path]) => ({
      path: `/${path}`,
      name: posix.basename(path),
      basename: posix.parse(path).name,
      extname: posix.extname(path),
    }));
}

/** Liquid's `site` variable. */
function createSiteDrop(
  config: JekyllConfig,
  drops: Drop[],
  problems: Problem[],
): Values & { url: string; baseurl: string } {
  const { values, source, root } = config;
  // What was not public must not come out through a loop.
  const publicDrops = drops.filter(({ isShown }) => isShown);
  const byCollection = indexBy(publicDrops, ({ collection }) => [asText(collection) ?? 'pages']);
  const posts = (byCollection.get('posts') ?? []).toSorted((a, b) =>
    byCodePoint(String(b.date), String(a.date)),
  );
  return {
    ...values,
    ...Object.fromEntries(byCollection),
    url: pickText(values, 'url')?.replace(/\/$/, '') ?? '',
    baseurl: pickText(values, 'baseurl')?.replace(/\/$/, '') ?? '',
    posts,
    time: posts[0]?.date,
    tags: indexByTerm(posts, 'tags'),
    categories: indexByTerm(posts, 'categories'),
    data: readDataFolder(source, posix.join(root, pickText(values, 'data_dir') ?? '_data'), problems),
    static_files: listStaticPictures(config),
  };
}

/** Sets up Liquid with Jekyll's tags, filters and variables. */
export function createPageRenderer(config: JekyllConfig, drops: Drop[], problems: Problem[]): PageRenderer {
  const site = createSiteDrop(config, drops, problems);
  const relativeUrl = (url: unknown): string => {
    const text = asText(url) ?? '';
    return hasHostOrScheme(text) ? String(url) : `/${site.baseurl}/${text}`.replace(/\/+/g, '/');
  };
  const absoluteUrl = (url: unknown): string => {
    const relative = relativeUrl(url);
    return hasHostOrScheme(relative) ? relative : site.url + relative;
  };
  // The filters are registered once, but `markdownify` needs the conversion of the page being rendered.
  let currentConversion: Conversion;
  const filters = {
    relative_url: relativeUrl,
    absolute_url: absoluteUrl,
    markdownify: (text: unknown) => markdownify(currentConversion, typeof text === 'string' ? text : ''),
    slugify: (text: unknown) => jekyllSlug(asText(text) ?? ''),
    smartify: (text: unknown) => text,
  };
  const renderer = new LiquidRenderer(createTagHandler(config, drops), filters, config.timeZone);
  return (body, page, conversion) => {
    currentConversion = conversion;
    return renderer.renderPage(body, { site, page, jekyll: { environment: 'production' } }, conversion);
  };
}
