import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodePath, pagePath, tidyUrl } from '../../../src/model/url.js';
import { attributesOf, elementsOf, parseDocument } from '../../html-document.js';
import { pageHref } from '../../site/addresses.js';
import type { Site } from '../../site/site.js';
import { createCrawlTest } from './robots-rules.js';

type Headers = Record<string, string>;

const LANGUAGE_PREFIX = '(?:/[a-z]{2}(?:-[a-z]{2,4})?)?';
const PRIVATE_AREAS = 'admin|auth|account|my-account|dashboard|cart|checkout';
const SIGN_IN_PAGES = '(?:log|sign)-?(?:in|out|up)|register|(?:forgot|reset|change)-?password|callback';
const ERROR_PAGES = String.raw`(?:40[134]|500)(?:\.html)?|(?:page-)?not-?found|unauthorized|forbidden|error`;

/**
 * The usual URLs of pages that nobody looks for in a search engine. Few apps mark them as such. Only the first segment
 * counts, since `/docs/auth` is an ordinary page.
 */
const UTILITY_URL = new RegExp(
  `^${LANGUAGE_PREFIX}/(?:${PRIVATE_AREAS}|${SIGN_IN_PAGES}|${ERROR_PAGES})(?:/|$)`,
  'i',
);
/** These names mean the same below any path. */
const LOGIN_URL = /\/(?:log|sign)-?(?:in|out)$/i;
const NOINDEX = /(?:^|,)\s*(?:noindex|none)\s*(?:,|$)/i;

function toSiteUrl(href: string, basePath: string): string {
  const path = decodePath(href);
  const hasBasePath = `${path}/`.startsWith(`${basePath}/`);
  return tidyUrl(hasBasePath ? path.slice(basePath.length) : path);
}

/** Returns the response headers of each URL that Angular's build has prerendered. */
function readPrerenderedRoutes(outputBase: string, basePath: string): Map<string, Headers> {
  const file = join(outputBase, 'prerendered-routes.json');
  if (!existsSync(file)) return new Map();
  const { routes = {} } = JSON.parse(readFileSync(file, 'utf8')) as {
    routes?: Record<string, { headers?: Headers }>;
  };
  return new Map(
    Object.entries(routes).map(([route, { headers = {} }]) => [toSiteUrl(route, basePath), headers]),
  );
}

function hasNoindexHeader(headers: Headers = {}): boolean {
  return Object.entries(headers).some(([name, value]) => /^x-robots-tag$/i.test(name) && NOINDEX.test(value));
}

/** False if a page redirects, has `noindex`, or names another page as its canonical one. */
function wantsIndexing(html: string, url: string, { config }: Site): boolean {
  const address = new URL(pageHref(url, config), 'https://example.com');
  const isOtherPage = (href: string): boolean =>
    URL.canParse(href, address.href) && toSiteUrl(new URL(href, address).pathname, config.basePath) !== url;
  return !elementsOf(parseDocument(html)).some((element) => {
    const { name = '', content = '', rel, href = '', 'http-equiv': httpEquiv } = attributesOf(element);
    if (element.tagName === 'link') return rel === 'canonical' && isOtherPage(href);
    if (element.tagName !== 'meta') return false;
    return httpEquiv === 'refresh' || (name.toLowerCase() === 'robots' && NOINDEX.test(content));
  });
}

/**
 * Returns the app's own prerendered pages that belong in the sitemap. A route whose guard turned the prerenderer away
 * has a page that redirects.
 */
export function findPublicAppUrls(outputBase: string, out: string, site: Site): string[] {
  const blogUrls = new Set(site.urls);
  const routes = readPrerenderedRoutes(outputBase, site.config.basePath);
  const robotsFile = join(out, 'robots.txt');
  const mayCrawl = createCrawlTest(existsSync(robotsFile) ? readFileSync(robotsFile, 'utf8') : '');
  return [...new Set(['/', ...routes.keys()])].filter((url) => {
    if (blogUrls.has(url) || UTILITY_URL.test(url) || LOGIN_URL.test(url)) return false;
    if (hasNoindexHeader(routes.get(url)) || !mayCrawl(pageHref(url, site.config))) return false;
    const file = join(out, pagePath(url));
    return existsSync(file) && wantsIndexing(readFileSync(file, 'utf8'), url, site);
  });
}
