import { posix } from 'node:path';
import { slug } from 'github-slugger';
import type { Problem } from '../../problems/problem.js';
import type { ReadSite } from '../foreign-site.js';
import { readRoutedSite } from '../routed/routed-site.js';
import { findDynamicRoutes } from '../routed/routes.js';
import { pick, pickText, asTexts } from '../source/data.js';
import { withoutExtension } from '../source/document.js';
import { Literals } from '../source/literals.js';
import type { SourceFolder } from '../source/source-folder.js';
import { listStaticFiles } from '../source/urls.js';

const CONFIG_FILE = /^(?:astro\.config|src\/(?:consts|config|site\.config|constants))\.m?[jt]s$/;
const FEED_ROUTE = /^src\/pages\/(?:.*\/)?(?:rss|feed|atom|index)\.xml\.[jt]s$/;

function slugifyPath(path: string, dropsUnderscored: boolean): string {
  const segments = path.split('/').filter((segment) => !(dropsUnderscored && segment.startsWith('_')));
  const slugs = segments.map((segment) => slug(segment)).join('/');
  return slugs === 'index' ? '' : slugs;
}

/** Of several feeds, the main feed has the shortest path. */
function findFeedUrl(source: SourceFolder): string {
  const [file] = source.matching(FEED_ROUTE).sort((a, b) => a.length - b.length);
  return file?.replace(/^src\/pages|\.[jt]s$/g, '') ?? '/rss.xml';
}

export const readSite: ReadSite = async (source, hints) => {
  const problems: Problem[] = [];
  const config = new Literals(source, source.matching(CONFIG_FILE), problems);
  const loaders = new Literals(source, source.matching(/^src\/content[./]config\.m?[jt]s$/), problems);
  const readGlobOption = (key: string): string[] =>
    loaders.calls.flatMap(({ name, values }) => (name === 'glob' ? asTexts(pick(values[0], key)) : []));
  const bases = readGlobOption('base').map((base) => posix.join(base, '.'));
  const patterns = readGlobOption('pattern');
  // AstroPaper leaves a folder that starts with "_" out of the address.
  const isAstroPaper = source.matching(/^src\/utils\/getPath\.ts$/).length > 0;
  // Starlight serves its docs from the top.
  const hasStarlight = config.calls.some(({ name }) => name === 'starlight');
  const site = await readRoutedSite(source, hints, problems, {
    config,
    contentFolders: [
      'src/content',
      ...bases.filter((base) => !base.startsWith('src/content')),
      'content',
      'src/data',
    ],
    readsUnderscoredFolders: patterns.length > 0 && patterns.every((glob) => glob.startsWith('**/[^_]*.')),
    pageFolders: ['src/pages'],
    routes: findDynamicRoutes(source, ['src/pages'], withoutExtension),
    findPattern: (name) => (hasStarlight && name === 'docs' ? '/:slug' : undefined),
    toSlug: (path, front) => pickText(front, 'slug', 'postSlug') ?? slugifyPath(path, isAstroPaper),
    trailingSlash: config.text('trailingSlash') !== 'never' && config.text('build.format') !== 'file',
    staticFiles: listStaticFiles(source, config.text('publicDir') ?? 'public'),
    feedUrl: findFeedUrl(source),
  });
  return { ...site, markdown: { smartQuotes: config.value('markdown.smartypants') !== false } };
};
