import type { Routes } from '@angular/router';
import { PrerenderFallback, RenderMode, type ServerRoute } from '@angular/ssr';
import { PAGE_LIST_FILE } from '../model/guest';
import { encodePath, isBelow } from '../model/url';
import { currentFolder, readJson } from './disk';

/** Angular decodes a route before it renders it, and then misreads these. Such a page gets plain HTML, or the server. */
const MISREAD = /[%?#()\\;*]|\/:/;

/** `ng` may be run in any folder of a workspace. */
async function pageUrls(folder = currentFolder()): Promise<string[]> {
  const urls = await readJson(`${folder}/${PAGE_LIST_FILE}`);
  const parent = folder.replace(/[/\\][^/\\]*$/, '');
  if (urls) return urls as string[];
  if (parent === folder) throw new Error('The blog has no content yet. Run "npm run build" to make it.');
  return pageUrls(parent);
}

function parametersOf(url: string, path: string): Record<string, string> {
  const segments = encodePath(url).slice(1).split('/');
  const parts = path.split('/');
  const named = parts.flatMap((part, index) =>
    part.startsWith(':') ? [[part.slice(1), segments[index] ?? ''] as const] : [],
  );
  return { ...Object.fromEntries(named), '**': segments.slice(parts.length).join('/') };
}

function blogPaths(routes: Routes): string[] {
  return routes.flatMap(({ path = '', data, children = [] }) =>
    data?.['postfold'] ? path.replace(/\/\*\*$/, '') : blogPaths(children),
  );
}

/** Prerenders each page of the `blogRoutes()` among these routes. Any other URL there is answered by the server. */
export function blogServerRoutes(routes: Routes): ServerRoute[] {
  return blogPaths(routes).map((path) => ({
    path: `${path}/**`,
    renderMode: RenderMode.Prerender,
    fallback: PrerenderFallback.Server,
    getPrerenderParams: async () =>
      (await pageUrls())
        .filter((url) => isBelow(url, path) && !MISREAD.test(url))
        .map((url) => parametersOf(url, path)),
  }));
}
