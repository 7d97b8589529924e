import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isBelow } from '../../../src/model/url.js';
import type { HostApp } from '../../config/workspace.js';
import { listFiles } from '../../disk/list-files.js';
import { indexBy } from '../../index-by.js';
import { lineCounter } from '../../problems/lines.js';
import { type Place, type Problem, warning } from '../../problems/problem.js';
import type { Site } from '../../site/site.js';

/** A call of `blogRoutes()` in the app's source. */
interface RoutesCall extends Place {
  /** Undefined unless every argument is a string literal. */
  paths?: string[];
}

interface AppSource {
  file: string;
  text: string;
}

const HIDDEN_OR_INSTALLED = /(?:^|\/)(?:\.|node_modules$)/;
const BLOG_ROUTES_CALL = /\bblogRoutes\(([^)]+)\)/g;
const STRING_LITERAL = /^\s*(['"`])([^$]*)\1\s*$/;
const ROUTE_PATH = /\bpath:\s*['"`]([^'"`]+)/g;

function readAppSources(root: string, sourceRoot: string): AppSource[] {
  const isSkipped = (path: string): boolean => HIDDEN_OR_INSTALLED.test(path) || path.endsWith('.spec.ts');
  return listFiles(join(root, sourceRoot), isSkipped)
    .filter((path) => path.endsWith('.ts'))
    .map((path) => ({
      file: `${sourceRoot}/${path}`,
      text: readFileSync(join(root, sourceRoot, path), 'utf8'),
    }));
}

function parseStringArguments(argumentList: string): string[] | undefined {
  const values = argumentList
    .split(',')
    .filter((argument) => argument.trim() !== '')
    .map((argument) => STRING_LITERAL.exec(argument)?.[2]);
  return values.every((value) => value !== undefined) ? values : undefined;
}

function findRoutesCalls({ file, text }: AppSource): RoutesCall[] {
  return [...text.matchAll(BLOG_ROUTES_CALL)].map((match) => ({
    file,
    line: lineCounter(text)(match.index),
    paths: parseStringArguments(match[1] ?? ''),
  }));
}

function withoutLanguagePrefix(url: string, { locales }: Site['config']): string {
  const locale = locales.find(({ home }) => home !== '/' && isBelow(url, home));
  return locale ? url.slice(locale.home.length) : url;
}

/** Warns of pages that the app's `blogRoutes()` do not reach, as a reader would get the app's 404 page. */
function warnOfUnroutedPages({ urls, config }: Site, calls: RoutesCall[]): Problem[] {
  const [firstCall] = calls;
  // Routes that are in a library, or whose paths are computed, can't be checked.
  if (!firstCall || calls.some(({ paths }) => !paths)) return [];
  const paths = calls.flatMap((call) => call.paths ?? []);
  const isRouted = (url: string): boolean =>
    paths.some((path) => isBelow(withoutLanguagePrefix(url, config), path));
  const unrouted = urls.filter((url) => !isRouted(url));
  const byFirstSegment = indexBy(unrouted, (url) => [withoutLanguagePrefix(url, config).split('/')[1] ?? '']);
  return [...byFirstSegment].map(([segment, [example = '', ...others]]) => {
    const andOthers = others.length > 0 ? ` and ${others.length} more of the blog's pages` : '';
    return warning(
      { file: firstCall.file, line: firstCall.line },
      `The app has no route for ${example}${andOthers}.`,
      `Add '${segment}' to blogRoutes(), or give them a URL below /${paths[0] ?? ''}.`,
    );
  });
}

/** Warns of the app's own routes that have the URL of a post or a redirect. */
function warnOfUrlConflicts({ posts, redirects }: Site, sources: AppSource[]): Problem[] {
  const fileByUrl = new Map([
    ...posts.map(({ url, file }) => [url, file] as const),
    ...redirects.map(({ from, file }) => [from, file] as const),
  ]);
  return sources.flatMap(({ file, text }) =>
    [...text.matchAll(ROUTE_PATH)].flatMap((match) => {
      const url = `/${match[1] ?? ''}`;
      const postFile = fileByUrl.get(url);
      if (postFile === undefined) return [];
      return warning(
        { file, line: lineCounter(text)(match.index) },
        `This route and ${postFile} both want the URL ${url}, so a reader may get either.`,
        "Change the route, or the post's URL or alias.",
      );
    }),
  );
}

/** Compares the blog's URLs with the app's routes, as far as the app's source shows them. */
export function checkRoutes(site: Site, root: string, { sourceRoot }: HostApp): Problem[] {
  // In a file without the blog's routes, a path may belong to a child route and so not be a whole URL.
  const sources = readAppSources(root, sourceRoot).filter(({ text }) => text.includes('blogRoutes('));
  const calls = sources.flatMap(findRoutesCalls);
  return [...warnOfUnroutedPages(site, calls), ...warnOfUrlConflicts(site, sources)];
}
