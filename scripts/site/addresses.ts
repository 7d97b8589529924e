import { encodePath } from '../../src/model/url.js';
import type { Config } from '../config/config.js';

/** The `href` of a file such as `/feed.xml`. It is encoded, and has the base path. */
export function fileHref(url: string, { basePath }: Config): string {
  return encodePath(basePath + url);
}

/** The `href` of a page such as `/blog/a`. It also has a trailing slash, if the config asks for that. */
export function pageHref(url: string, config: Config): string {
  return fileHref(config.trailingSlash && !url.endsWith('/') ? `${url}/` : url, config);
}

export function pageAddress(url: string, config: Config): string {
  return config.origin + pageHref(url, config);
}

/** The full address of a file. On a site without `site.url`, this is only its path. */
export function fileAddress(url: string, config: Config): string {
  return config.origin + fileHref(url, config);
}

/** Puts the origin before a finished `href`, if that is a path on this site. */
export function fullAddress(href: string, origin: string): string {
  return /^\/(?!\/)/.test(href) ? origin + href : href;
}
