import { FILE_EXTENSIONS } from '../../src/model/url.js';

const FILE_ENDING = new RegExp(`\\.(?:${FILE_EXTENSIONS.replaceAll(' ', '|')})$`, 'i');
const SLASH = /\/|%2f|\\|%5c/;
const DOT = /\.|%2e/;
/** A name that starts with a dot, other than `.well-known`. The dot and the slash before it may be encoded. */
const HIDDEN_NAME = new RegExp(`(?:${SLASH.source})(?:${DOT.source})(?!well-known/)`, 'i');

/**
 * Returns the encoded path of the file that answers a request, or undefined for a path that is never served.
 * The CloudFront Function in `infra/` does the same.
 */
export function resolveRequestPath(path: string): string | undefined {
  if (HIDDEN_NAME.test(path)) return undefined;
  if (path.endsWith('/')) return `${path}index.html`;
  return FILE_ENDING.test(path) || path.includes('/.well-known/') ? path : `${path}/index.html`;
}
