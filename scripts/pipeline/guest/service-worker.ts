import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { encodePath, pagePath } from '../../../src/model/url.js';
import { escapeRegExp } from '../../escape-regexp.js';
import type { OutputFile } from '../../outputs/output.js';
import type { Site } from '../../site/site.js';
import { markHidden } from '../../write/hidden-files.js';

/** Says which navigations get the app's shell. Its expression is tested on an encoded path with no base path. */
interface NavigationRule {
  positive: boolean;
  regex: string;
}

/** The parts of `ngsw.json` that are read or changed here. Angular's builder makes it from `ngsw-config.json`. */
interface WorkerManifest {
  index: string;
  assetGroups: { urls: string[] }[];
  dataGroups: { name: string }[];
  hashTable: Record<string, string>;
  navigationUrls: NavigationRule[];
}

const YEAR_MS = 365 * 24 * 60 * 60_000;
const CACHE_DEFAULTS = { version: 1, maxSize: 500, maxAge: YEAR_MS, cacheQueryOptions: { ignoreVary: true } };

/** The blog is cached as data and not as assets, so that a new post does not wait for a new version of the app. */
const DATA_GROUPS = [
  {
    ...CACHE_DEFAULTS,
    name: 'postfold-content',
    patterns: [String.raw`/content/(?:site|posts|latest|.+/list|.+/entry)\.json$`],
    strategy: 'freshness',
    timeoutMs: 3000,
  },
  {
    ...CACHE_DEFAULTS,
    name: 'postfold-media',
    // These names change with the content. Audio and video are left out, as they are fetched in ranges.
    patterns: [
      String.raw`/content/postfold\.[\da-f]{10}\.css$`,
      String.raw`/media/[^/]*\.[\da-f]{10}\.(?:avif|gif|jpe?g|png|svg|webp)$`,
    ],
    strategy: 'performance',
  },
];

/** A path is matched as the blog's links encode it, and as a browser encodes it when it is typed. */
function pathPattern(path: string): string {
  const spellings = new Set([encodePath(path), encodeURI(path)]);
  return `(?:${[...spellings].map(escapeRegExp).join('|')})`;
}

/** Files of one type in one top folder share a pattern. Any other has its own, and so does a redirect's page. */
function filePattern(path: string): string {
  if (posix.basename(path) === 'index.html')
    return String.raw`${pathPattern(`/${posix.dirname(path)}`)}(?:/|/index\.html)?`;
  const [folder = '', ...rest] = path.split('/');
  const extension = posix.extname(path);
  if (rest.length === 0 || extension === '' || extension === '.html') return pathPattern(`/${path}`);
  return `${pathPattern(`/${folder}`)}/.*${escapeRegExp(extension)}`;
}

/** Sends navigations to feeds, Markdown, downloads and old URLs to the server, whatever the app's own rules say. */
function excludeFiles(paths: string[]): NavigationRule {
  return { positive: false, regex: `^(?:${[...new Set(paths.map(filePattern))].join('|')})$` };
}

/** Angular's default rules take any name with a dot for a file, so the page `/blog/node-20.1` would not open offline. */
function admitDottedPages(rule: NavigationRule, urls: string[]): NavigationRule {
  const expression = new RegExp(rule.regex);
  const excludesDots = !rule.positive && expression.test('/a/b.c') && !expression.test('/a/b');
  const excludedUrls = excludesDots ? urls.filter((url) => expression.test(encodePath(url))) : [];
  if (excludedUrls.length === 0) return rule;
  return { ...rule, regex: `^(?!(?:${excludedUrls.map(pathPattern).join('|')})$)(?:${rule.regex})` };
}

/** The worker refuses a whole version of the app if one file differs from its hash. */
function hashFile(file: string): string {
  return createHash('sha1').update(readFileSync(file)).digest('hex');
}

/**
 * If the app has Angular's service worker, this adds the blog to its manifest. It must run after the last change to any
 * other file of the output.
 */
export function completeServiceWorker(
  site: Site,
  blogFiles: Pick<OutputFile, 'path' | 'owners' | 'hidden'>[],
  out: string,
): void {
  const manifestFile = join(out, 'ngsw.json');
  if (!existsSync(manifestFile)) return;
  const manifest = JSON.parse(readFileSync(manifestFile, 'utf8')) as WorkerManifest;
  const baseHref = manifest.index.replace(/[^/]*$/, '');
  const pathOf = (url: string): string => url.slice(baseHref.length);

  // Anyone can read the manifest, so it names no file of a hidden post. The data groups cache those too.
  const pages = site.urls.map((url) => ({ path: pagePath(url), hidden: false }));
  const markedFiles = markHidden([...blogFiles, ...pages], site);
  const hiddenPaths = new Set(markedFiles.filter(({ hidden }) => hidden).map(({ path }) => path));
  const isListed = (url: string): boolean => !hiddenPaths.has(pathOf(url));
  for (const group of manifest.assetGroups) group.urls = group.urls.filter(isListed);
  const hashes = Object.entries(manifest.hashTable)
    .filter(([url]) => isListed(url))
    .map(([url, hash]) => {
      const file = join(out, pathOf(url));
      return [url, existsSync(file) ? hashFile(file) : hash] as const;
    });
  manifest.hashTable = Object.fromEntries(hashes);

  // The first group that matches is used, so the app's own come first.
  const ownNames = new Set(manifest.dataGroups.map(({ name }) => name));
  manifest.dataGroups.push(...DATA_GROUPS.filter(({ name }) => !ownNames.has(name)));

  const visibleUrls = site.urls.filter((url) => !hiddenPaths.has(pagePath(url)));
  const visiblePaths = blogFiles.map(({ path }) => path).filter((path) => !hiddenPaths.has(path));
  manifest.navigationUrls = [
    ...manifest.navigationUrls.map((rule) => admitDottedPages(rule, visibleUrls)),
    excludeFiles(visiblePaths),
  ];
  writeFileSync(manifestFile, JSON.stringify(manifest, null, 2));
}
