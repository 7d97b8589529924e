/** The extensions that make a URL a file. Any other URL is a page, even one with a dot: `/blog/node-20.1`. */
export const FILE_EXTENSIONS =
  'html htm css js mjs map json xml xsl txt md csv webmanifest wasm ico svg png jpg jpeg gif webp avif ' +
  'woff woff2 ttf otf pdf epub zip gz tgz mp3 m4a ogg wav mp4 webm mov vtt ics ' +
  'pagefind pf_meta pf_index pf_fragment pf_filter';

const fileExtensions = new Set(FILE_EXTENSIONS.split(' '));

export function looksLikeFile(path: string): boolean {
  return fileExtensions.has(/\.(\w+)$/.exec(path)?.[1]?.toLowerCase() ?? '');
}

/**
 * A CDN must tell files from pages by the URL alone, and guesses wrong for the page `/blog/node.js` or the file
 * `/a.xyz`. For such an output path, this returns the path that the CDN would ask for, so that the file can be served
 * from there too.
 */
export function cdnAliasOf(path: string): string | undefined {
  const folder = path.replace(/\/index\.html$/, '');
  if (folder !== path) return looksLikeFile(folder) ? folder : undefined;
  return looksLikeFile(path) || /(?:^|\/)\./.test(path) ? undefined : `${path}/index.html`;
}

/** Brackets are encoded too, as Angular's router gives them a meaning of its own. */
export function encodePath(path: string): string {
  if (/^[\w/.-]*$/.test(path)) return path;
  return encodeURIComponent(path)
    .replace(/%2F/g, '/')
    .replace(/[()']/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
}

/** Decodes a path and normalizes its Unicode. A `%` that starts no valid escape is left as it is. */
export function decodePath(path: string): string {
  // Most paths are printable ASCII with no `%`, and need no work.
  if (!/[^ -$&-~]/.test(path)) return path;
  const decoded = path.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
  return decoded.normalize('NFC');
}

/** Normalizes a page's path: it has a leading slash, and no trailing slash or `index.html`. */
export function tidyUrl(path: string): string {
  if (/^\/.*[^/]$/.test(path) && !path.includes('//') && !path.endsWith('/index.html')) return path;
  const segments = path.split('/').filter(Boolean);
  if (segments.at(-1) === 'index.html') segments.pop();
  return `/${segments.join('/')}`;
}

export function joinUrl(...parts: string[]): string {
  return tidyUrl(parts.join('/'));
}

export function pageUrl(list: string, page: number): string {
  return page === 1 ? list : joinUrl(list, 'page', String(page));
}

export function entryFile(url: string): string {
  return `content${url === '/' ? '' : url}/entry.json`;
}

export function pagePath(url: string): string {
  return `${url}/index.html`.replace(/^\/+/, '');
}

export function hasHostOrScheme(url: string): boolean {
  return /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(url);
}

/** Whether a URL is at or below a path such as `blog` or `:year`. */
export function isBelow(url: string, path: string): boolean {
  const segments = url.split('/').filter(Boolean);
  return path
    .split('/')
    .filter(Boolean)
    .every((segment, index) =>
      segment.startsWith(':') ? index < segments.length : segment === segments[index],
    );
}

/** If the site has a page at this URL, it is shown for every URL that has no page. */
export const NOT_FOUND_URL = '/404';
