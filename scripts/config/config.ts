import { decodePath, tidyUrl } from '../../src/model/url.js';
import type { Problem } from '../problems/problem.js';
import { type Collection, resolveCollections } from './collections.js';
import { dropEmptyTitles } from './empty-titles.js';
import type { ConfigExtension } from './extension.js';
import { type Locale, resolveLocales } from './locales.js';
import { taxonomyDefaults } from './schema/lists.js';
import type { ValidConfig } from './schema/root.js';
import { type ConfigSource, validateConfig } from './validate.js';
import type { HostApp } from './workspace.js';

export interface Taxonomy {
  /** The front matter key that holds its terms; `archive` is by year. */
  name: string;
  url: string;
  title?: string;
  perPage: number;
}

/** The config with every default filled in. */
export interface Config extends Omit<ValidConfig, 'collections' | 'taxonomies'> {
  source: ConfigSource;
  warnings: Problem[];
  /** Changes with the config and with any of the site's files that it imports. */
  hash: string;
  /** The bundled config, if it has hooks that a thread needs to compile a post. */
  hookCode?: string;
  /** The files that outputs may put at the top. */
  rootFiles: string[];
  /** Like `https://example.com`, or empty without `site.url`. */
  origin: string;
  /** Decoded; empty, or like `/notes`. */
  basePath: string;
  /** From the root: the folder whose files are served as they are. */
  publicDir: string;
  /** The app that the blog is a guest in, if it is not a site of its own. */
  host?: HostApp;
  collections: Collection[];
  taxonomies: Taxonomy[];
  /** The default language comes first. */
  locales: [Locale, ...Locale[]];
}

/** What the config says of the author that a post names. */
export function findAuthor({ authors }: Config, key: string): Config['authors'][string] | undefined {
  return Object.hasOwn(authors, key) ? authors[key] : undefined;
}

function resolveTaxonomies(given: ValidConfig['taxonomies']): Taxonomy[] {
  const usual = taxonomyDefaults();
  const all: typeof given = { tags: usual, categories: usual, authors: usual, archive: usual, ...given };
  return Object.entries(all).flatMap(([name, options]) =>
    options ? [{ ...options, name, url: tidyUrl(options.url ?? name) }] : [],
  );
}

export function resolveConfig(
  value: unknown,
  source: ConfigSource,
  hash: string,
  extensions: readonly ConfigExtension[] = [],
): Config {
  const valid = validateConfig(value, source, extensions);
  const address = valid.site.url === undefined ? undefined : new URL(valid.site.url);
  const basePath = tidyUrl(decodePath(address?.pathname ?? '/')).replace(/\/$/, '');
  const warnings = dropEmptyTitles(valid, source);
  return {
    ...valid,
    warnings,
    source,
    hash,
    rootFiles: extensions.flatMap(({ rootFiles = [] }) => rootFiles),
    origin: address?.origin ?? '',
    basePath,
    publicDir: 'public',
    collections: resolveCollections(valid.collections, source),
    taxonomies: resolveTaxonomies(valid.taxonomies),
    locales: resolveLocales(valid, source),
  };
}
