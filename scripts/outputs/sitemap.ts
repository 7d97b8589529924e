import type { Entry } from '../../src/model/entry.js';
import { looksLikeFile } from '../../src/model/url.js';
import type { Config } from '../config/config.js';
import { feature } from '../config/schema/values.js';
import { fileAddress, pageAddress } from '../site/addresses.js';
import type { Plan } from '../site/plan.js';
import type { Post } from '../site/posts/post.js';
import type { Site } from '../site/site.js';
import { EXCLUDE_OPTION, notExcluded } from './exclusion.js';
import { defineOutput, type OutputContext } from './output.js';
import { xml, xmlDocument } from './xml.js';

/** The most that the sitemap protocol allows in one file. */
const URLS_A_FILE = 50_000;
const NAMESPACE = { xmlns: 'http://www.sitemaps.org/schemas/sitemap/0.9' };

/** An event's date is no date of change. */
const publishedOn = ({ collection, pastDate }: Post): string | undefined =>
  collection.events ? undefined : pastDate;

function lastModified(entry: Entry, posts: ReadonlyMap<string, Post>): string | undefined {
  if (entry.kind === 'post') return posts.get(entry.url)?.lastChange;
  if (entry.kind !== 'list') return undefined;
  return entry.items
    .flatMap(({ url }) => posts.get(url) ?? [])
    .flatMap((post) => publishedOn(post) ?? [])
    .sort()
    .at(-1);
}

/** These move when a date passes or a commit is made, though no entry need change. */
const datesKey = ({ posts }: Plan): string =>
  posts.map(({ pastDate = '', lastChange = '' }) => pastDate + lastChange).join();

const withoutSlash = (address: string | undefined): string | undefined => address?.replace(/\/$/, '');

function isOriginal({ url, meta, fields }: Post, config: Config): boolean {
  const own = [undefined, ...[url, pageAddress(url, config)].map(withoutSlash)];
  return !fields.hidden && own.includes(withoutSlash(meta.canonical as string | undefined));
}

function urlsOf({ urls, posts, config }: Plan, ownUrls: string[]): string[] {
  const copies = new Set(posts.filter((post) => !isOriginal(post, config)).map(({ url }) => url));
  const isWanted = notExcluded(sitemapOptions(config)?.exclude ?? []);
  return [...new Set([...urls.filter((url) => !copies.has(url)), ...ownUrls])].filter((url) =>
    isWanted({ url }),
  );
}

function urlSet(urls: string[], site: Site): string {
  const posts = new Map(site.posts.map((post) => [post.url, post]));
  const elements = urls.map((url) => {
    const entry = site.entry(url);
    return xml('url', [
      xml(
        'loc',
        entry || !looksLikeFile(url) ? pageAddress(url, site.config) : fileAddress(url, site.config),
      ),
      xml('lastmod', entry && lastModified(entry, posts)),
      ...(entry?.head?.tags ?? [])
        .filter(({ attributes }) => attributes.hreflang)
        .map(({ attributes }) => xml('xhtml:link', '', attributes)),
    ]);
  });
  return xmlDocument(
    xml('urlset', elements, { ...NAMESPACE, 'xmlns:xhtml': 'http://www.w3.org/1999/xhtml' }),
  );
}

const PATH = 'sitemap.xml';

/**
 * `sitemap.xml`, then its parts if it is too long for one file.
 * @param ownUrls the owner's own routes, which have no entry.
 */
export function sitemapFiles(site: Site, ownUrls: string[]): { path: string; make: () => string }[] {
  const urls = urlsOf(site, ownUrls);
  if (urls.length <= URLS_A_FILE) return [{ path: PATH, make: () => urlSet(urls, site) }];
  const parts = Array.from({ length: Math.ceil(urls.length / URLS_A_FILE) }, (_, index) => ({
    path: `sitemap-${index + 1}.xml`,
    make: () => urlSet(urls.slice(index * URLS_A_FILE, (index + 1) * URLS_A_FILE), site),
  }));
  const index = parts.map(({ path }) => xml('sitemap', [xml('loc', fileAddress(`/${path}`, site.config))]));
  return [{ path: PATH, make: () => xmlDocument(xml('sitemapindex', index, NAMESPACE)) }, ...parts];
}

export function sitemapOptions(config: Config): { exclude: string[] } | undefined {
  return (config as { sitemap?: false | { exclude: string[] } }).sitemap || undefined;
}

const ownUrlsOf = ({ config, renderer }: OutputContext): string[] =>
  config.host ? ['/'] : (renderer?.ownUrls ?? []);

export const sitemap = defineOutput({
  name: 'the sitemap',
  group: 'site',
  rootFiles: [PATH],
  settings: {
    /** Writes `sitemap.xml`, in parts beyond 50,000 URLs. On by default. */
    sitemap: feature(EXCLUDE_OPTION, true),
  },
  files: (_, { sitemap: isOn }) =>
    isOn
      ? [
          {
            path: PATH,
            key: (site) => site.summariesKey() + datesKey(site) + ownUrlsOf(site).join(),
            make: (site) => sitemapFiles(site, ownUrlsOf(site))[0]?.make() ?? '',
          },
        ]
      : [],
  deferredFiles: (site, { sitemap: isOn }) =>
    isOn && site.urls.length + ownUrlsOf(site).length > URLS_A_FILE
      ? sitemapFiles(site, ownUrlsOf(site)).slice(1)
      : [],
});
