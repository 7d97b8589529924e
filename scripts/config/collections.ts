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
  /** Not named in the config, so its folder need not exist. */
  isImplicit: boolean;
}

const BUILT_IN: Record<string, { dir: string; url: string; listed: boolean }> = {
  blog: { dir: 'posts', url: '/blog', listed: true },
  pages: { dir: 'pages', url: '/', listed: false },
};

function complete(name: string, options: CollectionOptions, implied: boolean): Collection {
  const usual = BUILT_IN[name] ?? { dir: name, url: `/${name}`, listed: true };
  return {
    ...options,
    name,
    isImplicit: implied,
    dir: posix.normalize((options.dir ?? usual.dir).replaceAll('\\', '/')).replace(/\/$/, ''),
    url: tidyUrl(options.url ?? usual.url).normalize('NFC'),
    listed: options.listed ?? usual.listed,
  };
}

/** The configured collections, and `blog` and `pages` unless the config took their name or folder. */
export function resolveCollections(given: ValidConfig['collections'], source: ConfigSource): Collection[] {
  const named = Object.entries(given).flatMap(([name, options]) =>
    options ? [complete(name, options, false)] : [],
  );
  for (const collection of named) {
    const first = named.find(({ dir }) => dir === collection.dir);
    if (first && first !== collection) {
      fail(
        placeOfKey(source, ['collections', collection.name]),
        `The collections "${first.name}" and "${collection.name}" share the folder ${collection.dir}/.`,
        'Give each a "dir" of its own.',
      );
    }
  }
  const implied = Object.keys(BUILT_IN)
    .filter((name) => !(name in given))
    .map((name) => complete(name, collectionDefaults(), true))
    .filter(({ dir }) => !named.some((other) => other.dir === dir));
  return [...implied.filter(({ listed }) => listed), ...named, ...implied.filter(({ listed }) => !listed)];
}
