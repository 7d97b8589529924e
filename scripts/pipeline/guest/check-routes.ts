import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isBelow } from '../../../src/model/url.js';
import type { HostApp } from '../../config/workspace.js';
import { listFiles } from '../../disk/list-files.js';
import { indexBy } from '../../index-by.js';
import { lineCounter } from '../../problems/lines.js';
import { type Place, type Problem, warning } from '../../problems/problem.js';
import type { Site } from '../../site/site.js';

interface Call extends Place {
  /** Nothing where they are not written out. */
  paths?: string[];
}

interface AppSource {
  file: string;
  text: string;
}

function readSources(root: string, sourceRoot: string): AppSource[] {
  const sources = listFiles(join(root, sourceRoot), (path) =>
    /(?:^|\/)(?:\.|node_modules$)|\.spec\.ts$/.test(path),
  );
  return sources
    .filter((path) => path.endsWith('.ts'))
    .map((path) => ({
      file: `${sourceRoot}/${path}`,
      text: readFileSync(join(root, sourceRoot, path), 'utf8'),
    }));
}

function callsIn(sources: AppSource[]): Call[] {
  return sources.flatMap(({ file, text }) => {
    return [...text.matchAll(/\bblogRoutes\(([^)]+)\)/g)].map(({ 1: list = '', index }) => {
      const paths = list
        .split(',')
        .filter((part) => part.trim())
        .map((part) => /^\s*(['"`])([^$]*)\1\s*$/.exec(part)?.[2]);
      return {
        file,
        line: lineCounter(text)(index),
        paths: paths.every((one) => one !== undefined) ? paths : undefined,
      };
    });
  });
}

/** Warns of pages that the app's `blogRoutes()` do not reach, as a reader would get its 404 page. */
function unroutedPages({ urls, config }: Site, calls: Call[]): Problem[] {
  // Routes that lie in a library, or whose paths are worked out, can't be checked.
  if (calls.length === 0 || calls.some(({ paths }) => !paths)) return [];
  const paths = calls.flatMap((call) => call.paths ?? []);
  const withoutLanguage = (url: string): string =>
    url.slice(config.locales.find(({ home }) => home !== '/' && isBelow(url, home))?.home.length ?? 0);
  const lost = urls.filter((url) => !paths.some((path) => isBelow(withoutLanguage(url), path)));
  return [...indexBy(lost, (url) => [withoutLanguage(url).split('/')[1] ?? ''])].map(
    ([path, [url, ...more]]) =>
      warning(
        { file: calls[0]?.file, line: calls[0]?.line },
        `The app has no route for ${url ?? ''}${more.length > 0 ? ` and ${more.length} more of the blog's pages` : ''}.`,
        `Add '${path}' to blogRoutes(), or give them a URL below /${paths[0] ?? ''}.`,
      ),
  );
}

/** Only the files that have the blog's routes are looked at: in any other, a path may be a child's. */
function contestedUrls({ posts, redirects }: Site, sources: AppSource[]): Problem[] {
  const files = new Map([
    ...posts.map(({ url, file }) => [url, file] as const),
    ...redirects.map(({ from, file }) => [from, file] as const),
  ]);
  return sources.flatMap(({ file, text }) =>
    [...text.matchAll(/\bpath:\s*['"`]([^'"`]+)/g)].flatMap(({ 1: path = '', index }) => {
      const post = files.get(`/${path}`);
      if (post === undefined) return [];
      return warning(
        { file, line: lineCounter(text)(index) },
        `This route and ${post} both want the URL /${path}, so a reader may get either.`,
        "Change the route, or the post's URL or alias.",
      );
    }),
  );
}

/** Holds the blog's URLs against the app's routes, as far as its source shows them. */
export function checkRoutes(site: Site, root: string, { sourceRoot }: HostApp): Problem[] {
  const sources = readSources(root, sourceRoot).filter(({ text }) => text.includes('blogRoutes('));
  return [...unroutedPages(site, callsIn(sources)), ...contestedUrls(site, sources)];
}
