import { posix } from 'node:path';
import type { ForeignSite } from '../foreign-site.js';
import { parseMenu } from '../source/data.js';
import { asTimeZone } from '../source/dates.js';
import type { Literals } from '../source/literals.js';

const ADDRESS_KEYS = ['site', 'siteUrl', 'SITE.website', 'website', 'SITE_URL', 'baseUrl', 'url', 'host'];
/** Starter templates come with addresses that are not the site's. */
const REAL_ADDRESS = /^https?:\/\/(?!localhost|(?:www\.)?example\.|github\.com)/;

function readAddress(config: Literals): string | undefined {
  const address = ADDRESS_KEYS.map((key) => config.text(key)).find((url) => REAL_ADDRESS.test(url ?? ''));
  // A relative path, or a value with a colon, is not a base path.
  const basePath = config.text('base', 'pathPrefix', 'basePath')?.replace(/^\.\/.*|.*:.*/, '');
  if (!basePath || basePath === '/') return address;
  const origin = address ? new URL(address).origin : '';
  return origin + posix.join('/', basePath);
}

/** These frameworks have no standard keys for a site's settings, so this tries the keys of popular templates. */
export function readSettings(config: Literals): Partial<ForeignSite> {
  return {
    title: config.text(
      'siteMetadata.title',
      'SITE_TITLE',
      'SITE.title',
      'siteConfig.title',
      'siteTitle',
      'title',
    ),
    description: config.text(
      'siteMetadata.description',
      'SITE_DESCRIPTION',
      'SITE.desc',
      'siteConfig.description',
      'description',
      'subtitle',
    ),
    author: config.text('author.name', 'author'),
    language: config.text('i18n.defaultLocale', 'lang', 'language', 'locale'),
    timeZone: asTimeZone(config.text('timezone')),
    address: readAddress(config),
    menu: parseMenu(config.value('menuLinks', 'headerNavLinks', 'navLinks', 'NAV_LINKS', 'navigation')),
  };
}
