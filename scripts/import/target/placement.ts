import { posix } from 'node:path';
import { joinUrl, NOT_FOUND_URL } from '../../../src/model/url.js';
import type { Collection } from '../../config/collections.js';
import type { Config } from '../../config/config.js';
import { type Problem, quote, warning } from '../../problems/problem.js';
import { validateUrl } from '../../site/posts/post-url.js';
import { termSlug } from '../../site/posts/term-slug.js';
import { UrlClaims } from '../../site/posts/url-claims.js';
import { isPublicNow } from '../source/front-keys.js';
import type { Draft } from './drafts.js';
import { type ExistingSite, importMark } from './existing-site.js';
import { type FileNames, safePath } from './file-names.js';
import { collectionName } from './settings.js';

/** A page with its file and URL in the new site. */
export interface Placed extends Draft {
  target: string;
  url: string;
  /** An earlier import wrote it. */
  isThere: boolean;
  replacesList: boolean;
}

/** What all steps after the settings know of the new site. */
export interface Destination {
  config: Config;
  existing: ExistingSite;
  names: FileNames;
  /** What an old path is here, where the two sites' base paths differ. */
  urlOf: (old: string) => string;
}

export function collectionFor(name: string, { collections }: Config): Collection {
  const wanted = collectionName(name);
  return (
    collections.find((one) => one.name === wanted) ??
    collections.find(({ dir }) => dir === (wanted === 'blog' ? 'posts' : wanted)) ??
    (collections[0] as Collection)
  );
}

function isListUrl(url: string, { collections, taxonomies, locales }: Config): boolean {
  const isAt = (list: { url: string }, path: string): boolean =>
    locales.some(({ home }) => joinUrl(home, list.url).toLowerCase() === path.toLowerCase());
  return (
    collections.some((one) => one.listed && isAt(one, url)) ||
    taxonomies.some((one) => isAt(one, url) || isAt(one, posix.dirname(url)))
  );
}

function usable(url: string): string | undefined {
  try {
    return validateUrl(url, {});
  } catch {
    return undefined;
  }
}

/** The page at `/404` is what a build writes to `404.html`. */
export function wantedUrl(old: string): string {
  return old === '/404.html' ? NOT_FOUND_URL : old;
}

/** Of two with one address only one was ever seen there, so the other becomes a draft. */
export function placePages(
  drafts: Draft[],
  { config, existing, names, urlOf }: Destination,
  problems: Problem[],
): Placed[] {
  const claims = new UrlClaims([...config.rootFiles, '404.html'], []);
  const isShown = ({ page }: Draft): boolean => !page.withheld && isPublicNow(page.front);
  const placed = new Map<Draft, Placed>();
  for (const draft of drafts.toSorted((a, b) => Number(isShown(b)) - Number(isShown(a)))) {
    const { page } = draft;
    const earlier = existing.imported.get(importMark(page).id);
    const old = wantedUrl(urlOf(page.url));
    const isFree = (url: string): boolean =>
      !claims.ownerOf(url) && (earlier !== undefined || !existing.survey?.servesPath(url));
    const start = usable(old) ?? `/${termSlug(posix.basename(old))}`;
    const stem = /^\/(?:content|pagefind)(?:\/|$)/i.test(start) ? `/old${start}` : start;
    let url = stem;
    for (let number = 2; !isFree(url); number++)
      url = `${stem === '/' ? '/home' : stem.replace(/\.html$/, '')}-${number}`;
    const holder = claims.ownerOf(stem)?.file ?? 'this site';
    const fault =
      page.fault ?? (url !== stem && isShown(draft) ? `${holder} has its address too` : undefined);
    if (stem !== old && isShown(draft))
      problems.push(
        warning(
          { file: page.file, line: page.line },
          `${quote(old)} can't be a URL of a Postfold site, so this is at ${url}.`,
          'Have the host redirect it.',
        ),
      );
    claims.assign(url, { file: page.file });
    const target =
      earlier ??
      names.free(
        posix.join(collectionFor(page.collection, config).dir, `${safePath(page.path) || 'untitled'}.md`),
      );
    placed.set(draft, {
      ...draft,
      page: { ...page, fault },
      target,
      url,
      isThere: earlier !== undefined,
      replacesList: isListUrl(url, config),
    });
  }
  return drafts.map((draft) => placed.get(draft) as Placed);
}
