import { asText } from '../../front-matter/key-reader.js';
import type { Problem } from '../../problems/problem.js';
import type { ReadSite } from '../foreign-site.js';
import { readIndexTitle } from '../routed/index-title.js';
import { readRoutedSite } from '../routed/routed-site.js';
import { findDynamicRoutes } from '../routed/routes.js';
import { withoutExtension } from '../source/document.js';
import { Literals } from '../source/literals.js';
import { listStaticFiles } from '../source/urls.js';

/** In a route's file name, a dot stands for a slash. */
const dotsToSlashes = (path: string): string => path.replace(/(?<![.[])\.(?!\.)/g, '/');

export const readSite: ReadSite = async (source, hints) => {
  const problems: Problem[] = [];
  const routeFolders = ['src/app/pages', 'src/app/routes'];
  const [feedRoute] = source.matching(/^src\/server\/routes\/.*(?:rss|feed|atom)[\w.]*\.ts$/);
  const site = await readRoutedSite(source, hints, problems, {
    config: new Literals(source, source.matching(/^vite\.config\.m?[jt]s$/), problems),
    contentFolders: ['src/content', 'content'],
    pageFolders: routeFolders,
    toPageRoute: (path) => dotsToSlashes(path).replace(/(?<=^|\/)\([^/]*\)$/, 'index'),
    routes: findDynamicRoutes(source, routeFolders, (path) =>
      dotsToSlashes(withoutExtension(path).replace(/\.page$/, '')),
    ),
    toSlug: (path, front) => asText(front.slug) ?? path,
    trailingSlash: false,
    staticFiles: listStaticFiles(
      source,
      'public',
      'src/public',
      ['src/assets', '/assets'],
      ['src/favicon.ico', '/favicon.ico'],
    ),
    feedUrl: feedRoute?.replace(/^src\/server\/routes\/(?:api\/)?/, '/api/').replace(/(?:\.get)?\.ts$/, ''),
  });
  return { ...site, title: site.title ?? readIndexTitle(source) };
};
