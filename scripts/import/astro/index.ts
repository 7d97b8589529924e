import { posix } from 'node:path';
import { slug } from 'github-slugger';
import type { Problem } from '../../problems/problem.js';
import type { ReadSite } from '../foreign-site.js';
import { readRoutedSite } from '../routed/routed-site.js';
import { dynamicRoutes } from '../routed/routes.js';
import { pick, pickText, textsOf } from '../source/data.js';
import { withoutExtension } from '../source/document.js';
import { Literals } from '../source/literals.js';
import { staticFilesIn } from '../source/urls.js';

export const readSite: ReadSite = async (source, hints) => {
  const problems: Problem[] = [];
  const files = source.matching(/^(?:astro\.config|src\/(?:consts|config|site\.config|constants))\.m?[jt]s$/);
  const config = new Literals(source, files, problems);
  const loaders = new Literals(source, source.matching(/^src\/content[./]config\.m?[jt]s$/), problems);
  const ofGlobs = (key: string): string[] =>
    loaders.calls.flatMap(({ name, values }) => (name === 'glob' ? textsOf(pick(values[0], key)) : []));
  const bases = ofGlobs('base').map((base) => posix.join(base, '.'));
  const patterns = ofGlobs('pattern');
  // AstroPaper leaves a folder that starts with "_" out of the address.
  const isPaper = source.matching(/^src\/utils\/getPath\.ts$/).length > 0;
  // Starlight serves its docs from the top.
  const hasStarlight = config.calls.some(({ name }) => name === 'starlight');
  const site = await readRoutedSite(source, hints, {
    config,
    contentFolders: [
      'src/content',
      ...bases.filter((base) => !base.startsWith('src/content')),
      'content',
      'src/data',
    ],
    readsUnderscoredFolders: patterns.length > 0 && patterns.every((glob) => glob.startsWith('**/[^_]*.')),
    pageFolders: ['src/pages'],
    routes: dynamicRoutes(source, ['src/pages'], withoutExtension),
    patternOf: (name) => (hasStarlight && name === 'docs' ? '/:slug' : undefined),
    slugOf: (path, front) =>
      pickText(front, 'slug', 'postSlug') ??
      path
        .split('/')
        .filter((segment) => !(isPaper && segment.startsWith('_')))
        .map((segment) => slug(segment))
        .join('/')
        .replace(/^index$/, ''),
    trailingSlash: config.text('trailingSlash') !== 'never' && config.text('build.format') !== 'file',
    statics: staticFilesIn(source, config.text('publicDir') ?? 'public'),
    feedUrl:
      source
        .matching(/^src\/pages\/(?:.*\/)?(?:rss|feed|atom|index)\.xml\.[jt]s$/)
        .sort((a, b) => a.length - b.length)[0]
        ?.replace(/^src\/pages|\.[jt]s$/g, '') ?? '/rss.xml',
  });
  return {
    ...site,
    markdown: { smartQuotes: config.value('markdown.smartypants') !== false },
    problems: [...problems, ...site.problems],
  };
};
