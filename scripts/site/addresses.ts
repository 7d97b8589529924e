import { encodePath } from '../../src/model/url.js';
import type { Config } from '../config/config.js';

/** What goes into an `href` for a file such as `/feed.xml`. */
export function fileHref(url: string, { basePath }: Config): string {
  return encodePath(basePath + url);
}

/** The same for a page such as `/blog/a`. */
export function pageHref(url: string, config: Config): string {
  return fileHref(config.trailingSlash && !url.endsWith('/') ? `${url}/` : url, config);
}

export function pageAddress(url: string, config: Config): string {
  return config.origin + pageHref(url, config);
}

/** The full address of a file; without `site.url`, only its path. */
export function fileAddress(url: string, config: Config): string {
  return config.origin + fileHref(url, config);
}

/** The full address of something that is ready for an attribute already. */
export function fullAddress(href: string, origin: string): string {
  return /^\/(?!\/)/.test(href) ? origin + href : href;
}
