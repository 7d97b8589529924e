import type { Entry } from '../../src/model/entry.js';
import { looksLikeFile, tidyUrl } from '../../src/model/url.js';
import type { Config } from '../config/config.js';
import { feature, textList } from '../config/schema/values.js';
import { fileAddress, pageAddress } from '../site/addresses.js';
import type { Plan } from '../site/plan.js';
import type { Post } from '../site/posts/post.js';
import type { Site } from '../site/site.js';
import { EXCLUDE_OPTION, notExcluded } from './exclusion.js';
import { defineOutput, type OutputContext, type PlannedFile } from './output.js';
import { xml, xmlDocument } from './xml.js';

/** The most that the sitemap protocol allows in one file. */
const MAX_URLS_PER_FILE = 50_000;
const NAMESPACE = { xmlns: 'http://www.sitemaps.org/schemas/sitemap/0.9' };

/** An event's date is when it takes place, so it says nothing of when a list changed. */
function publicationDate({ collection, pastDate }: Post): string | undefined {
  return collection.events ? undefined : pastDate;
}

/** A page of a list counts as changed when its newest post was published. */
function lastModified(entry: Entry, posts: ReadonlyMap<string, Post>): string | undefined {
  if (entry.kind === 'post') return posts.get(entry.url)?.lastChange;
  if (entry.kind !== 'list') return undefined;
  return entry.items
    .flatMap(({ url }) => posts.get(url) ?? [])
    .flatMap((post) => publicationDate(post) ?? [])
    .sort()
    .at(-1);
}

/** These dates change when a date passes or a commit is made, even if no entry changes. */
function datesKey({ posts }: Plan): string {
  return posts.map(({ pastDate = '', lastChange = '' }) => pastDate + lastChange).join();
}

function trimTrailingSlash(address: string): string {
  return address.replace(/\/$/, '');
}

/** A post belongs in the sitemap unless it is hidden, or names another page as its canonical one. */
function belongsInSitemap({ url, meta, fields }: Post, config: Config): boolean {
  if (fields.hidden) return false;
  const canonical = meta.canonical as string | null | undefined;
  if (canonical === undefined || canonical === null) return true;
  return [url, pageAddress(url, config)].map(trimTrailingSlash).includes(trimTrailingSlash(canonical));
}

function listUrls({ urls, posts, config }: Plan, ownUrls: string[]): string[] {
  const omitted = new Set(posts.filter((post) => !belongsInSitemap(post, config)).map(({ url }) => url));
  const candidates = new Set([...urls.filter((url) => !omitted.has(url)), ...ownUrls]);
  const { exclude = [], include = [] } = sitemapOptions(config) ?? {};
  const isKept = notExcluded(exclude);
  const keptUrls = [...candidates].filter((url) => isKept({ url }));
  return [...new Set([...keptUrls, ...include.map(tidyUrl)])];
}

function renderUrlSet(urls: string[], site: Site): string {
  const posts = new Map(site.posts.map((post) => [post.url, post]));
  const elements = urls.map((url) => {
    const entry = site.entry(url);
    const isPage = entry !== undefined || !looksLikeFile(url);
    const translationLinks = (entry?.head?.tags ?? []).filter(({ attributes }) => attributes.hreflang);
    return xml('url', [
      xml('loc', isPage ? pageAddress(url, site.config) : fileAddress(url, site.config)),
      xml('lastmod', entry && lastModified(entry, posts)),
      ...translationLinks.map(({ attributes }) => xml('xhtml:link', '', attributes)),
    ]);
  });
  return xmlDocument(
    xml('urlset', elements, { ...NAMESPACE, 'xmlns:xhtml': 'http://www.w3.org/1999/xhtml' }),
  );
}

const PATH = 'sitemap.xml';

/**
 * Returns `sitemap.xml`, followed by its parts if there are too many URLs for one file.
 * @param ownUrls are the routes that the site's owner has added, which have no entry.
 */
export function sitemapFiles(site: Site, ownUrls: string[]): { path: string; make: () => string }[] {
  const urls = listUrls(site, ownUrls);
  if (urls.length <= MAX_URLS_PER_FILE) return [{ path: PATH, make: () => renderUrlSet(urls, site) }];
  const parts = Array.from({ length: Math.ceil(urls.length / MAX_URLS_PER_FILE) }, (_, index) => ({
    path: `sitemap-${index + 1}.xml`,
    make: () => renderUrlSet(urls.slice(index * MAX_URLS_PER_FILE, (index + 1) * MAX_URLS_PER_FILE), site),
  }));
  const index = parts.map(({ path }) => xml('sitemap', [xml('loc', fileAddress(`/${path}`, site.config))]));
  return [{ path: PATH, make: () => xmlDocument(xml('sitemapindex', index, NAMESPACE)) }, ...parts];
}

interface SitemapOptions {
  exclude: string[];
  include: string[];
}

export function sitemapOptions(config: Config): SitemapOptions | undefined {
  return (config as { sitemap?: false | SitemapOptions }).sitemap || undefined;
}

function listOwnUrls({ config, renderer }: OutputContext): string[] {
  if (config.host) return ['/'];
  return renderer?.customRouteUrls ?? [];
}

export const sitemap = defineOutput({
  name: 'the sitemap',
  group: 'site',
  rootFiles: [PATH],
  settings: {
    /** Writes `sitemap.xml`, in parts beyond 50,000 URLs. On by default. */
    sitemap: feature(
      {
        ...EXCLUDE_OPTION,
        /** Paths to list in any case, such as those of an app's pages that are not prerendered. */
        include: textList,
      },
      true,
    ),
  },
  files(_, { sitemap: isOn }) {
    if (!isOn) return [];
    const mainFile: PlannedFile = {
      path: PATH,
      key: (site) => site.summariesKey() + datesKey(site) + listOwnUrls(site).join(),
      make: (site) => sitemapFiles(site, listOwnUrls(site))[0]?.make() ?? '',
    };
    return [mainFile];
  },
  deferredFiles(site, { sitemap: isOn }) {
    const ownUrls = listOwnUrls(site);
    const mayNeedParts = isOn && site.urls.length + ownUrls.length + isOn.include.length > MAX_URLS_PER_FILE;
    return mayNeedParts ? sitemapFiles(site, ownUrls).slice(1) : [];
  },
});
