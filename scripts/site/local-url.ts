import { decodePath } from '../../src/model/url.js';

/** The start of another tool's template tag: `{{` or `{%`. */
export const TEMPLATE_TAG = /\{[{%]/;

/** A URL of this site as an author wrote it. */
export interface LocalUrl {
  /** The path is decoded, unlike the query and the fragment. */
  path: string;
  query: string;
  fragment: string;
}

export function splitUrl(url: string): LocalUrl {
  const [, path = '', query = '', fragment = ''] = /^([^?#]*)(\?[^#]*)?(#.*)?$/s.exec(url) ?? [];
  return { path: decodePath(path).replaceAll('\\', '/'), query, fragment };
}

/** Puts the base path before an absolute URL, unless the author has already done so. */
export function withBasePath(url: string, encodedBase: string): string {
  const hasBase = url.startsWith(encodedBase) && /^(?:[/?#]|$)/.test(url.slice(encodedBase.length));
  return hasBase ? url : encodedBase + url;
}
