import { posix } from 'node:path';
import { asText } from '../../front-matter/key-reader.js';
import type { Problem } from '../../problems/problem.js';
import type { ReadSite } from '../foreign-site.js';
import { readRoutedSite } from '../routed/routed-site.js';
import { findDynamicRoutes } from '../routed/routes.js';
import { withoutExtension } from '../source/document.js';
import { Literals } from '../source/literals.js';
import type { SourceFolder } from '../source/source-folder.js';
import { listStaticFiles } from '../source/urls.js';

const TEMPLATE_CONFIG = /(?:src\/)?(?:data\/siteMetadata|data\/headerNavLinks|config\/site|site\.config)/
  .source;
const CONFIG_FILE = new RegExp(String.raw`^(?:next\.config|${TEMPLATE_CONFIG})\.m?[jt]s$`);
const FEED_NAME = /(?:rss|feed|atom)[\w.]*/.source;
const FEED_ROUTE = new RegExp(
  String.raw`^(?:src\/)?(?:app\/${FEED_NAME}\/route|pages\/${FEED_NAME})\.[jt]sx?$`,
);
const APP_ROUTER_FOLDERS = ['app', 'src/app'];
const PAGES_ROUTER_FOLDERS = ['pages', 'src/pages'];
const CONTENT_FOLDERS = [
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
];

/** In the app router, only a file named `page` is a route, and its folder is the path. */
const toAppRoutePath = (path: string): string => (/(?:^|\/)page\.\w+$/.test(path) ? posix.dirname(path) : '');

function findFeedUrl(source: SourceFolder): string | undefined {
  const [route] = source.matching(FEED_ROUTE);
  if (route) return route.replace(/^(?:src\/)?(?:app|pages)|(?:\/route)?\.[jt]sx?$/g, '');
  const [staticFeed] = source.matching(/^public\/(?:rss|feed|atom)\.xml$/);
  return staticFeed?.slice('public'.length);
}

export const readSite: ReadSite = (source, hints) => {
  const problems: Problem[] = [];
  const config = new Literals(source, source.matching(CONFIG_FILE), problems);
  return readRoutedSite(source, hints, problems, {
    config,
    contentFolders: CONTENT_FOLDERS,
    pageFolders: [...APP_ROUTER_FOLDERS, ...PAGES_ROUTER_FOLDERS],
    toPageRoute: (path) => path.replace(/(?<=^|\/)page$/, 'index'),
    routes: [
      ...findDynamicRoutes(source, APP_ROUTER_FOLDERS, toAppRoutePath),
      ...findDynamicRoutes(source, PAGES_ROUTER_FOLDERS, withoutExtension),
    ],
    toSlug: (path, front) => asText(front.slug)?.replace(/^\//, '') ?? path,
    trailingSlash: config.value('trailingSlash') === true,
    staticFiles: listStaticFiles(source, 'public'),
    feedUrl: findFeedUrl(source),
  });
};
