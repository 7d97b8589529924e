import type { Entry, RedirectEntry } from '../model/entry';
import { SERVER_READER, type ServerGlobals } from '../model/guest';
import type { SiteSettings } from '../model/settings';
import { decodePath, encodePath, entryFile, looksLikeFile, tidyUrl } from '../model/url';
import { readJson } from './disk';

type Middleware = (
  request: { method?: string; url?: string; originalUrl?: string },
  response: {
    getHeader?(name: string): unknown;
    setHeader(name: string, value: string): unknown;
    writeHead(status: number, headers: Record<string, string>): { end(): unknown };
  },
  next: (cause?: unknown) => void,
) => void;

const BUNDLE_NAME = '(?:chunk|main|polyfills|scripts|styles|worker)';
const BUNDLE_HASH = String.raw`(?=[\w-]*[A-Z])[\w-]{8}`;

/** File names that hold a hash of the file's content. A date or a word of the same length does not match. */
const HASHED_NAMES = [
  // Angular's bundles, and the files that its styles load.
  new RegExp(String.raw`\/${BUNDLE_NAME}-${BUNDLE_HASH}\.(?:js|css)$`),
  /\/media\/[^/]+-(?=\d*[A-Z])[A-Z2-7]{8}\.\w+$/,
  // The blog's pictures and other media, its styles, and the files of its search index.
  /\/media\/[^/]*\.[\da-f]{10}(?:\.[^./]+)?$/,
  /\/content\/postfold\.[\da-f]{10}\.css$/,
  /\/pagefind\/.+\.pf_\w+$/,
];

/** A `..` segment could lead out of the folder, and Node refuses a null byte. */
const UNSAFE_PATH = /(?:^|[/\\])\.\.(?:[/\\]|$)|\0/;

/**
 * Answers a post's old URLs with a 301, makes browsers revalidate files that have no hash in their name, and lets
 * pages that are rendered on demand read the blog from disk.
 * @param folder the build's `browser` folder. Under `ng serve` there is none, and this does nothing.
 */
export function blogMiddleware(folder: string): Middleware {
  const read = async (path: string): Promise<unknown> =>
    UNSAFE_PATH.test(path) ? undefined : readJson(`${folder}/${path}`);
  let loadingSettings: Promise<SiteSettings | undefined> | undefined;
  const loadSettings = async (): Promise<SiteSettings | undefined> => {
    const settings = (await read('content/site.json')) as SiteSettings | undefined;
    if (settings) (globalThis as ServerGlobals)[SERVER_READER] = read;
    return settings;
  };

  async function findRedirect(address: string): Promise<string | undefined> {
    loadingSettings ??= loadSettings();
    const settings = await loadingSettings;
    const [, encodedPath = '', query = ''] = /^([^?]*)(.*)$/s.exec(address) ?? [];
    const path = decodePath(encodedPath);
    if (!settings || !path.startsWith(`${settings.basePath}/`)) return undefined;
    const url = tidyUrl(path.slice(settings.basePath.length));
    if (looksLikeFile(url) && !/\.html?$/i.test(url)) return undefined;
    const entry = (await read(entryFile(url))) as Entry | RedirectEntry | undefined;
    if (entry?.kind !== 'redirect') return undefined;
    return encodePath(settings.basePath + entry.to + (settings.trailingSlash ? '/' : '')) + query;
  }

  return ({ method, url = '/', originalUrl = url }, response, next) => {
    const [path = ''] = url.split('?');
    const isHashed = HASHED_NAMES.some((name) => name.test(path));
    // Angular's server has browsers keep each static file for a year, unless this header is set already.
    if (!isHashed && !response.getHeader?.('Cache-Control')) response.setHeader('Cache-Control', 'no-cache');
    findRedirect(originalUrl)
      .then((target) => {
        if (target && (method === 'GET' || method === 'HEAD'))
          response.writeHead(301, { Location: target }).end();
        else next();
      })
      .catch(next);
  };
}
