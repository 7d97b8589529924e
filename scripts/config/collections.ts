import { posix } from 'node:path';
import { tidyUrl } from '../../src/model/url.js';
import { fail } from '../problems/problem.js';
import { collectionDefaults, type CollectionOptions } from './schema/lists.js';
import type { ValidConfig } from './schema/root.js';
import { type ConfigSource, placeOfKey } from './validate.js';

export interface Collection extends CollectionOptions {
  name: string;
  dir: string;
  url: string;
  listed: boolean;
  /** True for a built-in collection that the config does not name. Its folder need not exist. */
  isImplicit: boolean;
}

const BUILT_IN: Record<string, { dir: string; url: string; listed: boolean }> = {
  blog: { dir: 'posts', url: '/blog', listed: true },
  pages: { dir: 'pages', url: '/', listed: false },
};

function withDefaults(name: string, options: CollectionOptions, isImplicit: boolean): Collection {
  const defaults = BUILT_IN[name] ?? { dir: name, url: `/${name}`, listed: true };
  return {
    ...options,
    name,
    isImplicit,
    dir: posix.normalize((options.dir ?? defaults.dir).replaceAll('\\', '/')).replace(/\/$/, ''),
    url: tidyUrl(options.url ?? defaults.url).normalize('NFC'),
    listed: options.listed ?? defaults.listed,
  };
}

/**
 * Returns the configured collections, plus `blog` and `pages` unless the config has taken their name or
 * folder.
 */
export function resolveCollections(
  configured: ValidConfig['collections'],
  source: ConfigSource,
): Collection[] {
  const explicit = Object.entries(configured).flatMap(([name, options]) =>
    options ? [withDefaults(name, options, false)] : [],
  );
  for (const collection of explicit) {
    const first = explicit.find(({ dir }) => dir === collection.dir);
    if (first && first !== collection) {
      fail(
        placeOfKey(source, ['collections', collection.name]),
        `The collections "${first.name}" and "${collection.name}" share the folder ${collection.dir}/.`,
        'Give each a "dir" of its own.',
      );
    }
  }
  const implicit = Object.keys(BUILT_IN)
    .filter((name) => !(name in configured))
    .map((name) => withDefaults(name, collectionDefaults(), true))
    .filter(({ dir }) => !explicit.some((other) => other.dir === dir));
  return [
    ...implicit.filter(({ listed }) => listed),
    ...explicit,
    ...implicit.filter(({ listed }) => !listed),
  ];
}
