import { createHash } from 'node:crypto';
import type { SiteTag } from '../../src/model/settings.js';
import type { Config } from '../config/config.js';
import { blockStyles } from '../markdown/block-styles.js';
import { siteTags } from '../site/site-tags.js';

const GISCUS = 'https://giscus.app';
const PLAYERS = ['https://www.youtube-nocookie.com', 'https://player.vimeo.com', 'https://w.soundcloud.com'];

/** A browser hashes code as its parser leaves it, with plain line ends. */
const hashSource = (code: string): string =>
  `'sha256-${createHash('sha256').update(code.replace(/\r\n?/g, '\n')).digest('base64')}'`;

function originsOf(tags: SiteTag[]): string[] {
  return tags.flatMap(({ attributes: { src, href } }) => {
    const address = (src ?? href ?? '').replace(/^\/\//, 'https://');
    return /^https?:/i.test(address) && URL.canParse(address) ? new URL(address).origin : [];
  });
}

/** The Content-Security-Policy, with room for what the config's `head` and `comments` load. */
export function contentPolicy(
  config: Config,
  csp: Exclude<Config['csp'], false>,
  app: { inlineScripts: string[]; hasInlineStyles: boolean },
): string {
  const { site, search, comments } = config;
  const head = siteTags(config);
  const named = (name: string): SiteTag[] => head.filter(({ tag }) => tag === name);
  const hashes = (name: string): string[] =>
    named(name).flatMap(({ text }) => (text ? hashSource(text) : []));
  const linked = (rel: RegExp): string[] =>
    originsOf(named('link').filter(({ attributes }) => rel.test(attributes.rel ?? '')));
  const scripts = originsOf(named('script'));
  const sheets = linked(/stylesheet/i);
  const hinted = linked(/preconnect|preload/i);
  const media = site.mediaUrl ? [new URL(site.mediaUrl).origin] : [];
  const form = URL.canParse(config.contact.endpoint ?? '')
    ? [new URL(config.contact.endpoint ?? '').origin]
    : [];
  const giscus = comments ? [GISCUS] : [];
  // Beside a hash, 'unsafe-inline' would count for nothing.
  const inlineStyles =
    app.hasInlineStyles || csp.styles.includes("'unsafe-inline'")
      ? ["'unsafe-inline'"]
      : [...hashes('style'), ...Object.values(blockStyles()).map(hashSource)];
  const directives = {
    'default-src': ["'self'"],
    'script-src': [
      "'self'",
      ...app.inlineScripts.map(hashSource),
      ...hashes('script'),
      ...(search ? ["'wasm-unsafe-eval'"] : []),
      ...scripts,
      ...giscus,
      ...csp.scripts,
    ],
    'style-src': ["'self'", ...inlineStyles, ...sheets, ...giscus, ...csp.styles],
    // Math and much raw HTML is laid out by `style` attributes.
    'style-src-attr': ["'unsafe-inline'"],
    'img-src': ["'self'", 'data:', 'https:', ...media, ...csp.images],
    'media-src': ["'self'", 'https:', ...media, ...csp.media],
    'font-src': ["'self'", ...sheets, ...hinted, ...csp.fonts],
    // Analytics report to where their script came from.
    'connect-src': ["'self'", ...scripts, ...hinted, ...form, ...csp.connect],
    'frame-src': ["'self'", ...PLAYERS, ...media, ...giscus, ...csp.frames],
    'object-src': ["'none'"],
    'base-uri': ["'self'"],
  };
  return Object.entries(directives)
    .map(([name, sources]) => [name, ...new Set(sources)].join(' '))
    .join('; ');
}
