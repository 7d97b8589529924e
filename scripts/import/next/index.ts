import { posix } from 'node:path';
import { asText } from '../../front-matter/key-reader.js';
import type { Problem } from '../../problems/problem.js';
import type { ReadSite } from '../foreign-site.js';
import { readRoutedSite } from '../routed/routed-site.js';
import { dynamicRoutes } from '../routed/routes.js';
import { withoutExtension } from '../source/document.js';
import { Literals } from '../source/literals.js';
import { staticFilesIn } from '../source/urls.js';

export const readSite: ReadSite = async (source, hints) => {
  const problems: Problem[] = [];
  const config = new Literals(
    source,
    source.matching(
      /^(?:next\.config|(?:src\/)?(?:data\/siteMetadata|data\/headerNavLinks|config\/site|site\.config))\.m?[jt]s$/,
    ),
    problems,
  );
  const folders = ['app', 'src/app', 'pages', 'src/pages'];
  const appRoutes = dynamicRoutes(source, folders.slice(0, 2), (path) =>
    /(?:^|\/)page\.\w+$/.test(path) ? posix.dirname(path) : '',
  );
  const feed = source.matching(
    /^(?:src\/)?(?:app\/(?:rss|feed|atom)[\w.]*\/route|pages\/(?:rss|feed|atom)[\w.]*)\.[jt]sx?$/,
  )[0];
  const site = await readRoutedSite(source, hints, {
    config,
    contentFolders: [
      '_posts',
      'posts',
      'content',
      'data',
      'blog',
      'src/content',
      'src/posts',
      'src/data',
      'app/blog/posts',
      'src/app/blog/posts',
    ],
    pageFolders: folders,
    pagePath: (path) => path.replace(/(?<=^|\/)page$/, 'index'),
    routes: [...appRoutes, ...dynamicRoutes(source, folders.slice(2), withoutExtension)],
    slugOf: (path, front) => asText(front.slug)?.replace(/^\//, '') ?? path,
    trailingSlash: config.value('trailingSlash') === true,
    statics: staticFilesIn(source, 'public'),
    feedUrl:
      feed?.replace(/^(?:src\/)?(?:app|pages)|(?:\/route)?\.[jt]sx?$/g, '') ??
      source.matching(/^public\/(?:rss|feed|atom)\.xml$/)[0]?.slice('public'.length),
  });
  return { ...site, problems: [...problems, ...site.problems] };
};
