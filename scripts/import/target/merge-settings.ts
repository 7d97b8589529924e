import { encodePath } from '../../../src/model/url.js';
import type { Config } from '../../config/config.js';
import { findLocale } from '../../config/locales.js';
import { warning } from '../../problems/problem.js';
import type { Site } from '../../site/site.js';
import type { ForeignSite, Values } from '../foreign-site.js';
import { deepMerge, pickText, asRecord } from '../source/data.js';
import type { ConvertedPage } from './convert-pages.js';
import { findMovedTaxonomies, type OldList } from './old-lists.js';
import { createSettings, UNKNOWN_HOST } from './settings.js';

export interface ChosenSettings {
  /** The config that the old site would have as a site of its own. */
  imported: Values;
  /** The config under which the imported pages are placed and read. An existing site's settings win in it. */
  effective: Values;
}

/** Gives the settings that an existing site lacks, as far as they change none of its own pages. */
function missingSettings({ config, posts }: Site, settings: Values, pages: ConvertedPage[]): Values {
  const missingEntries = (key: string, exists: (name: string) => boolean): Values =>
    Object.fromEntries(Object.entries(asRecord(settings[key])).filter(([name]) => !exists(name)));
  const hasCollection = (name: string): boolean =>
    config.collections.some((collection) => collection.name === name || collection.dir === name);
  const hasTaxonomy = (name: string): boolean => config.taxonomies.some((taxonomy) => taxonomy.name === name);
  const hasLanguage = (code: string): boolean =>
    findLocale(config.locales, code) !== undefined || posts.some(({ meta }) => meta.language === code);

  const collections = missingEntries('collections', hasCollection);
  const needsPages = pages.some(({ page }) => page.collection === 'pages');
  if (needsPages && !hasCollection('pages')) collections.pages = { listed: false };

  const address = config.site.url ? undefined : pickText(settings, 'site.url');
  const missing = {
    site: address && config.basePath === '' ? { url: new URL(address).origin } : {},
    collections,
    taxonomies: missingEntries('taxonomies', hasTaxonomy),
    languages: missingEntries('languages', hasLanguage),
    authors: missingEntries('authors', (key) => key in config.authors),
  };
  return Object.fromEntries(Object.entries(missing).filter(([, values]) => Object.keys(values).length > 0));
}

/** A new site gets all the imported settings, and an existing site only those that it lacks. */
export function settingsToWrite(settings: Values, pages: ConvertedPage[], existing?: Site): Values {
  return existing ? missingSettings(existing, settings, pages) : settings;
}

/** Gives the part of an existing site's config that decides where imported pages land and how they are read. */
function relevantSettings(config: Config): Values {
  const { site, origin, basePath, markdown } = config;
  const collections = config.collections.map(
    ({ name, dir, url, listed, order, defaults, required }) =>
      [name, { dir, url, listed, order, defaults, required }] as const,
  );
  const taxonomies = config.taxonomies.map(({ name, url }) => [name, { url }] as const);
  const otherLocales = config.locales.slice(1);
  return {
    requirePublished: config.requirePublished,
    trailingSlash: config.trailingSlash,
    feeds: config.feeds,
    site: {
      language: site.language,
      timeZone: site.timeZone,
      url: origin || basePath ? (origin || UNKNOWN_HOST) + encodePath(basePath) : undefined,
    },
    // The default collections and taxonomies are turned off unless the site has them.
    collections: { blog: false, pages: false, ...Object.fromEntries(collections) },
    taxonomies: {
      tags: false,
      categories: false,
      authors: false,
      archive: false,
      ...Object.fromEntries(taxonomies),
    },
    languages: Object.fromEntries(otherLocales.map(({ language }) => [language, {}])),
    markdown: { breaks: markdown.breaks, highlights: markdown.highlights, html: markdown.html },
  };
}

/** An import can't move a taxonomy that the existing site has already. */
function warnOfUnmovedTaxonomies(site: ForeignSite, names: string[], { taxonomies }: Config): void {
  for (const name of names) {
    if (!taxonomies.some(({ url }) => url === `/${name}`)) continue;
    site.problems.push(
      warning(
        {},
        `Some old addresses of ${name} differ from this site's in letter case alone, so they get no redirect.`,
        `Have the host redirect them, or set "taxonomies.${name}.url" and import again.`,
      ),
    );
  }
}

export function chooseSettings(
  site: ForeignSite,
  pages: ConvertedPage[],
  oldLists: OldList[],
  existing?: Site,
): ChosenSettings {
  const movedTaxonomies = findMovedTaxonomies(oldLists);
  const movedNames = Object.keys(movedTaxonomies);
  const foreignPages = pages.map(({ page }) => page);
  let imported = createSettings(site, foreignPages);
  if (movedNames.length > 0) imported = deepMerge(imported, { taxonomies: movedTaxonomies });
  if (!existing) return { imported, effective: imported };

  warnOfUnmovedTaxonomies(site, movedNames, existing.config);
  const effective = deepMerge(relevantSettings(existing.config), missingSettings(existing, imported, pages));
  return { imported, effective };
}
