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
  /** The front matter key that holds its terms. `archive` is special: it groups posts by year. */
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
  /** The bundled config's code. It is set only if worker threads need the config's hooks to compile a post. */
  hookCode?: string;
  /** The names of the files that outputs may write to the top of the output folder. */
  rootFiles: string[];
  /** The origin of `site.url`, such as `https://example.com`. It is empty if that is not set. */
  origin: string;
  /** The decoded path that the site is served under, such as `/notes`. It is empty at the top of a host. */
  basePath: string;
  /** The folder whose files are served as they are, relative to the site's root. */
  publicDir: string;
  /** The app that the blog is embedded in. It is absent if the blog is a site of its own. */
  host?: HostApp;
  collections: Collection[];
  taxonomies: Taxonomy[];
  /** The default language comes first. */
  locales: [Locale, ...Locale[]];
}

/** Looks up an author in the config, by the name that posts use. */
export function findAuthor({ authors }: Config, key: string): Config['authors'][string] | undefined {
  return Object.hasOwn(authors, key) ? authors[key] : undefined;
}

function resolveTaxonomies(configured: ValidConfig['taxonomies']): Taxonomy[] {
  const defaults = taxonomyDefaults();
  const all: typeof configured = {
    tags: defaults,
    categories: defaults,
    authors: defaults,
    archive: defaults,
    ...configured,
  };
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
  const siteUrl = valid.site.url === undefined ? undefined : new URL(valid.site.url);
  const basePath = tidyUrl(decodePath(siteUrl?.pathname ?? '/')).replace(/\/$/, '');
  const warnings = dropEmptyTitles(valid, source);
  return {
    ...valid,
    warnings,
    source,
    hash,
    rootFiles: extensions.flatMap(({ rootFiles = [] }) => rootFiles),
    origin: siteUrl?.origin ?? '',
    basePath,
    publicDir: 'public',
    collections: resolveCollections(valid.collections, source),
    taxonomies: resolveTaxonomies(valid.taxonomies),
    locales: resolveLocales(valid, source),
  };
}
