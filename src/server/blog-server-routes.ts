import type { Routes } from '@angular/router';
import { PrerenderFallback, RenderMode, type ServerRoute } from '@angular/ssr';
import { PAGE_LIST_FILE, PAGE_LIST_VARIABLE, SERVER_READER, type ServerGlobals } from '../model/guest';
import { encodePath, isBelow } from '../model/url';
import { currentFolder, listAssetsOfPrerender, readJson, readVariable } from './disk';

/**
 * Angular decodes a route before it renders it, and then misreads these characters. A page that has one in its URL is
 * not prerendered: it gets plain HTML, or is rendered by the server.
 */
const MISREAD_BY_ANGULAR = /[%?#()\\;*]|\/:/;

/** Looks in this folder and those above it, since `ng` may be run in any folder of a workspace. */
async function findWrapperPageList(folder = currentFolder()): Promise<unknown> {
  const urls = await readJson(`${folder}/${PAGE_LIST_FILE}`);
  const parent = folder.replace(/[/\\][^/\\]*$/, '');
  return urls ?? (parent === folder ? undefined : findWrapperPageList(parent));
}

/** A bare `ng build` has no list of pages, and so builds the app without the blog. */
async function readPageUrls(): Promise<string[]> {
  const file = readVariable(PAGE_LIST_VARIABLE);
  const urls = file ? await readJson(file) : await findWrapperPageList();
  return (urls ?? []) as string[];
}

function routeParameters(url: string, path: string): Record<string, string> {
  const segments = encodePath(url).slice(1).split('/');
  const routeSegments = path.split('/');
  const named = routeSegments.flatMap((segment, index) =>
    segment.startsWith(':') ? [[segment.slice(1), segments[index] ?? ''] as const] : [],
  );
  return { ...Object.fromEntries(named), '**': segments.slice(routeSegments.length).join('/') };
}

function blogPaths(routes: Routes): string[] {
  return routes.flatMap(({ path = '', data, children = [] }) =>
    data?.['postfold'] ? path.replace(/\/\*\*$/, '') : blogPaths(children),
  );
}

/**
 * While Angular prerenders, a request for a missing asset is never answered. So in a bare `ng build`, a page that
 * shows posts must learn at once that there are none.
 */
function readNothingIfBlogIsLeftOut(): void {
  if (readVariable(PAGE_LIST_VARIABLE)) return;
  const assets = listAssetsOfPrerender();
  if (!assets || assets.some((url) => url.endsWith('/content/site.json'))) return;
  (globalThis as ServerGlobals)[SERVER_READER] = () => Promise.resolve(undefined);
}

/** Prerenders each page of the `blogRoutes()` among these routes. Any other URL there is answered by the server. */
export function blogServerRoutes(routes: Routes): ServerRoute[] {
  readNothingIfBlogIsLeftOut();
  return blogPaths(routes).map((path) => ({
    path: `${path}/**`,
    renderMode: RenderMode.Prerender,
    fallback: PrerenderFallback.Server,
    getPrerenderParams: async () =>
      (await readPageUrls())
        .filter((url) => isBelow(url, path) && !MISREAD_BY_ANGULAR.test(url))
        .map((url) => routeParameters(url, path)),
  }));
}
