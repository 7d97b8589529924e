import type { SiteTag } from '../../src/model/settings.js';
import type { Config } from '../config/config.js';

/** In HTML, an attribute that is true is empty, and an attribute that is false is absent. */
function toHtmlAttributes(attributes: Record<string, string | boolean>): Record<string, string> {
  const present = Object.entries(attributes).filter(([, value]) => value !== false);
  return Object.fromEntries(present.map(([name, value]) => [name, typeof value === 'string' ? value : '']));
}

/** The tags that the config's `head` adds to every page. */
export function siteTags({ head }: Config): SiteTag[] {
  return head.map(({ tag, attributes, text }) => ({ tag, attributes: toHtmlAttributes(attributes), text }));
}
