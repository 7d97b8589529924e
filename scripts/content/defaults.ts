import type { ParsedValues } from './front-matter.js';
import { canonical } from './key-reader.js';

/** A post that sets one name of a group has set them all. */
const SAME_KEYS = [
  ['date', 'pubdate', 'publishedat'],
  ['lastmodified', 'lastmod', 'updated'],
  ['author', 'authors'],
  ['tags', 'tag', 'keywords'],
  ['category', 'categories'],
  ['description', 'summary', 'excerpt'],
  ['language', 'lang'],
  ['header', 'cover', 'coverimage', 'image', 'heroimage', 'featuredimage', 'thumbnail', 'images'],
];

/** The one name for a key in any of its spellings. */
export function keyGroup(key: string): string {
  const name = canonical(key);
  return SAME_KEYS.find((group) => group.includes(name))?.[0] ?? name;
}

/** Adds a collection's default front matter, for the keys that the post does not set. */
export function withDefaults(front: ParsedValues, defaults: Record<string, unknown>): ParsedValues {
  if (Object.keys(defaults).length === 0) return front;
  const own = new Set(Object.keys(front.values).map(keyGroup));
  const added = Object.fromEntries(Object.entries(defaults).filter(([key]) => !own.has(keyGroup(key))));
  return {
    lines: front.lines,
    values: { ...added, ...front.values },
    asTyped: { ...added, ...front.asTyped },
  };
}
