import { escapeRegExp } from '../../escape-regexp.js';
import type { SourceFolder } from '../source/source-folder.js';

/** A route with a parameter, as a framework makes it of a file's path. */
export interface DynamicRoute {
  /** Such as `/blog/:slug`. */
  pattern: string;
  /** The route's code, which may name the content that it shows. */
  code: string;
}

export const BLOG_NAME = /^(?:_?blogs?|_?posts?|articles?|blog-?posts|writings?|essays|news)$/i;

const LIST_PARAMETER = /\[(?:\.\.\.)?(?:page|num|tags?|categor\w+|authors?|series)\w*\]/.source;
const LIST_OR_API_FOLDER = /(?:^|\/)(?:api|og|og-image|open-graph|tags?|categor(?:y|ies)|authors?|page)\//
  .source;
/** Such as `[slug].png.ts` or `/cover.png.ts`. Analog's `.page.ts` is a page, though. */
const FILE_ENDPOINT = /\]\.(?!page\.)\w+\.[jt]sx?$|\/\w+\.(?!page\.)\w+\.[jt]s$/.source;
const SERVER_OR_TEST = /\.(?:server|spec)\./.source;
const NOT_A_POST_ROUTE = new RegExp(
  [LIST_PARAMETER, LIST_OR_API_FOLDER, FILE_ENDPOINT, SERVER_OR_TEST].join('|'),
  'i',
);
const ROUTE_FILE = /\.(?:astro|[jt]sx?|analog|ag)$/;
/** A route group, an index and a language add nothing to a post's address. */
const SILENT_SEGMENT = /^\(.*\)$|^index$|^\[+(?:\.\.\.)?(?:lang|locale)\]+$/;
const PARAMETER = /\[+(?:\.\.\.)?(\w+)\]+/g;

function toPattern(routePath: string): string {
  const segments = routePath.split('/').filter((segment) => !SILENT_SEGMENT.test(segment));
  const pattern = segments
    .join('/')
    .replace(PARAMETER, (_, name: string) => (/^(?:year|month|day)$/.test(name) ? `:${name}` : ':slug'));
  return `/${pattern.replace(':slug/:slug', ':slug')}`;
}

/** Finds the routes below some folders that may show posts. */
export function findDynamicRoutes(
  source: SourceFolder,
  folders: string[],
  toRoutePath: (path: string) => string,
): DynamicRoute[] {
  return folders
    .flatMap((folder) => source.filesUnder(folder))
    .filter(([, path]) => path.includes('[') && !NOT_A_POST_ROUTE.test(path) && ROUTE_FILE.test(path))
    .flatMap(([file, path]) => {
      const pattern = toPattern(toRoutePath(path));
      return pattern.includes(':slug') ? { pattern, code: source.text(file) } : [];
    });
}

const lastFixedSegment = ({ pattern }: DynamicRoute): string =>
  pattern.split('/').findLast((segment) => segment !== '' && !segment.startsWith(':')) ?? '';

function guessBlogRoute(routes: DynamicRoute[]): DynamicRoute | undefined {
  return routes.length === 1 ? routes[0] : routes.find((route) => BLOG_NAME.test(lastFixedSegment(route)));
}

/** Prefers a route whose code loads the collection, then a route with the collection's name, and last guesses the blog's. */
export function findRoutePattern(name: string, isBlog: boolean, routes: DynamicRoute[]): string | undefined {
  const escapedName = escapeRegExp(name);
  const loadsCollection = new RegExp(
    `(?:getCollection\\(|CollectionEntry<|subdirectory:)\\s*["'\`]${escapedName}["'\`]`,
  );
  const loaders = routes.filter(({ code }) => loadsCollection.test(code));
  const hasName = (route: DynamicRoute): boolean =>
    lastFixedSegment(route).replace(/s$/, '') === name.replace(/^_|s$/g, '');
  const route =
    loaders.find(hasName) ??
    loaders[0] ??
    routes.find(hasName) ??
    (isBlog ? guessBlogRoute(routes) : undefined);
  return route?.pattern;
}
