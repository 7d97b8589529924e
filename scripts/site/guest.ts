import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { GuestSettings } from '../../src/model/settings.js';
import { joinUrl } from '../../src/model/url.js';
import type { Config } from '../config/config.js';
import { hashOf } from '../disk/hash.js';
import { POSTFOLD_ROOT } from '../disk/installation.js';
import { siteTags } from './site-tags.js';

export function guestStylesheet(): { path: string; content: Buffer } {
  const content = readFileSync(join(POSTFOLD_ROOT, 'lib/guest.css'));
  return { path: `content/postfold.${hashOf(content).slice(0, 10)}.css`, content };
}

/** Everything below these URLs belongs to the blog. All other URLs belong to the app around it. */
export function blogRoots({ locales, collections, taxonomies }: Config): string[] {
  const urls = [...collections, ...taxonomies].map(({ url }) => url).filter((url) => url !== '/');
  const outermost = urls.filter((url) => !urls.some((other) => url.startsWith(`${other}/`)));
  return locales.flatMap(({ home }) => [...new Set(outermost)].map((url) => joinUrl(home, url)));
}

export function guestSettings(config: Config): GuestSettings {
  return { stylesheet: `/${guestStylesheet().path}`, lists: blogRoots(config), head: siteTags(config) };
}
