import { asText } from '../../front-matter/key-reader.js';
import type { Problem } from '../../problems/problem.js';
import type { ReadSite } from '../foreign-site.js';
import { titleOfIndex } from '../routed/index-title.js';
import { readRoutedSite } from '../routed/routed-site.js';
import { dynamicRoutes } from '../routed/routes.js';
import { withoutExtension } from '../source/document.js';
import { Literals } from '../source/literals.js';
import { staticFilesIn } from '../source/urls.js';

/** In a route's file name, a dot stands for a slash. */
const slashed = (path: string): string => path.replace(/(?<![.[])\.(?!\.)/g, '/');

export const readSite: ReadSite = async (source, hints) => {
  const problems: Problem[] = [];
  const folders = ['src/app/pages', 'src/app/routes'];
  const site = await readRoutedSite(source, hints, {
    config: new Literals(source, source.matching(/^vite\.config\.m?[jt]s$/), problems),
    contentFolders: ['src/content', 'content'],
    pageFolders: folders,
    pagePath: (path) => slashed(path).replace(/(?<=^|\/)\([^/]*\)$/, 'index'),
    routes: dynamicRoutes(source, folders, (path) => slashed(withoutExtension(path).replace(/\.page$/, ''))),
    slugOf: (path, front) => asText(front.slug) ?? path,
    trailingSlash: false,
    statics: staticFilesIn(
      source,
      'public',
      'src/public',
      ['src/assets', '/assets'],
      ['src/favicon.ico', '/favicon.ico'],
    ),
    feedUrl: source
      .matching(/^src\/server\/routes\/.*(?:rss|feed|atom)[\w.]*\.ts$/)[0]
      ?.replace(/^src\/server\/routes\/(?:api\/)?/, '/api/')
      .replace(/(?:\.get)?\.ts$/, ''),
  });
  return { ...site, title: site.title ?? titleOfIndex(source), problems: [...problems, ...site.problems] };
};
