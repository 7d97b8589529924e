import { FILE_EXTENSIONS } from '../../src/model/url.js';

const FILE_ENDING = new RegExp(`\\.(?:${FILE_EXTENSIONS.replaceAll(' ', '|')})$`, 'i');
/** Dot names but for `.well-known`, also where the dot or the slash before it is encoded. */
const HIDDEN = /(?:\/|%2f|\\|%5c)(?:\.|%2e)(?!well-known\/)/i;

/**
 * The encoded path of the file that answers a request; nothing for one that is never served.
 * The CloudFront Function in `infra/` does the same.
 */
export function resolveRequestPath(path: string): string | undefined {
  if (HIDDEN.test(path)) return undefined;
  if (path.endsWith('/')) return `${path}index.html`;
  return FILE_ENDING.test(path) || path.includes('/.well-known/') ? path : `${path}/index.html`;
}
