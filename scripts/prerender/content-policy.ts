import { createHash } from 'node:crypto';
import type { SiteTag } from '../../src/model/settings.js';
import type { Config } from '../config/config.js';
import { loadBlockStyles } from '../markdown/block-styles.js';
import { siteTags } from '../site/site-tags.js';

const GISCUS = 'https://giscus.app';
const EMBEDDED_PLAYERS = [
  'https://www.youtube-nocookie.com',
  'https://player.vimeo.com',
  'https://w.soundcloud.com',
];

/** A browser hashes code as its HTML parser leaves it, which is with line feeds only. */
export function hashSource(code: string): string {
  const digest = createHash('sha256').update(code.replace(/\r\n?/g, '\n')).digest('base64');
  return `'sha256-${digest}'`;
}

function hashInlineCode(tags: SiteTag[]): string[] {
  return tags.flatMap(({ text }) => (text ? hashSource(text) : []));
}

function listOrigins(tags: SiteTag[]): string[] {
  return tags.flatMap(({ attributes: { src, href } }) => {
    const address = (src ?? href ?? '').replace(/^\/\//, 'https://');
    return /^https?:/i.test(address) && URL.canParse(address) ? new URL(address).origin : [];
  });
}

function listLinkOrigins(head: SiteTag[], rel: RegExp): string[] {
  return listOrigins(head.filter(({ tag, attributes }) => tag === 'link' && rel.test(attributes.rel ?? '')));
}

/** Returns the Content-Security-Policy, which also allows what the config's `head` and `comments` load. */
export function buildContentPolicy(
  config: Config,
  csp: Exclude<Config['csp'], false>,
  app: { inlineScripts: string[]; hasInlineStyles: boolean },
): string {
  const { site, search, comments } = config;
  const head = siteTags(config);
  const scriptTags = head.filter(({ tag }) => tag === 'script');
  const styleTags = head.filter(({ tag }) => tag === 'style');
  const scriptOrigins = listOrigins(scriptTags);
  const stylesheetOrigins = listLinkOrigins(head, /stylesheet/i);
  const preloadOrigins = listLinkOrigins(head, /preconnect|preload/i);
  const mediaOrigins = site.mediaUrl ? [new URL(site.mediaUrl).origin] : [];
  const formEndpoint = config.contact.endpoint ?? '';
  const formOrigins = URL.canParse(formEndpoint) ? [new URL(formEndpoint).origin] : [];
  const giscus = comments ? [GISCUS] : [];
  // A browser ignores 'unsafe-inline' in a directive that also has a hash.
  const inlineStyles =
    app.hasInlineStyles || csp.styles.includes("'unsafe-inline'")
      ? ["'unsafe-inline'"]
      : [...hashInlineCode(styleTags), ...Object.values(loadBlockStyles()).map(hashSource)];
  const directives = {
    'default-src': ["'self'"],
    'script-src': [
      "'self'",
      ...app.inlineScripts.map(hashSource),
      ...hashInlineCode(scriptTags),
      ...(search ? ["'wasm-unsafe-eval'"] : []),
      ...scriptOrigins,
      ...giscus,
      ...csp.scripts,
    ],
    'style-src': ["'self'", ...inlineStyles, ...stylesheetOrigins, ...giscus, ...csp.styles],
    // Math and much raw HTML is laid out by `style` attributes.
    'style-src-attr': ["'unsafe-inline'"],
    'img-src': ["'self'", 'data:', 'https:', ...mediaOrigins, ...csp.images],
    'media-src': ["'self'", 'https:', ...mediaOrigins, ...csp.media],
    'font-src': ["'self'", ...stylesheetOrigins, ...preloadOrigins, ...csp.fonts],
    // Analytics report to where their script came from.
    'connect-src': ["'self'", ...scriptOrigins, ...preloadOrigins, ...formOrigins, ...csp.connect],
    'frame-src': ["'self'", ...EMBEDDED_PLAYERS, ...mediaOrigins, ...giscus, ...csp.frames],
    'object-src': ["'none'"],
    'base-uri': ["'self'"],
  };
  return Object.entries(directives)
    .map(([name, sources]) => [name, ...new Set(sources)].join(' '))
    .join('; ');
}
