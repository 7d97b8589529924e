import type { SiteTag } from './settings.js';

const CODE_TYPE = /^$|javascript|^module$/i;

/** Whether a tag is a script that a browser runs. A script of another type only holds data. */
export function isCode({ tag, attributes }: SiteTag): boolean {
  return tag === 'script' && CODE_TYPE.test(attributes['type'] ?? '');
}

/** Whether a browser would run a script only after it has read the whole page. */
export function isDeferred({ attributes }: SiteTag): boolean {
  if ('async' in attributes) return false;
  return attributes['type'] === 'module' || ('defer' in attributes && 'src' in attributes);
}
