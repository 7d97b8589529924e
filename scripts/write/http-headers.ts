import mime from 'mime';

const TEXT_TYPE = /^text\/|^application\/(?:json|xml)$|\+(?:xml|json)$/;
const FEED_START = /^<\?xml[^>]*>\s*<(?:rss|feed) /;

/** How a file of the site is served, by `postfold preview` and from S3 alike. */
export function headersFor(
  path: string,
  immutable: boolean | undefined,
  bytes: Buffer,
): { contentType: string; cacheControl: string } {
  // A feed at a path such as `/feed/` is stored as an `index.html`, like a page.
  const isFeed = path.endsWith('/index.html') && FEED_START.test(bytes.toString('latin1', 0, 100));
  const type = mime.getType(isFeed ? 'xml' : path) ?? 'application/octet-stream';
  return {
    contentType: TEXT_TYPE.test(type) ? `${type}; charset=utf-8` : type,
    // A browser must always revalidate. CloudFront need not, as each deploy invalidates what it changed.
    cacheControl: immutable
      ? 'public, max-age=31536000, immutable'
      : 'public, max-age=0, s-maxage=86400, must-revalidate',
  };
}
