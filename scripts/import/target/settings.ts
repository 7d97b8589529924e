import { hasHostOrScheme, tidyUrl } from '../../../src/model/url.js';
import { isRecord } from '../../config/is-record.js';
import { dateInPath } from '../../front-matter/dates.js';
import { indexBy } from '../../index-by.js';
import type { ForeignPage, ForeignSite, Values } from '../foreign-site.js';
import { asItems } from '../source/data.js';
import { findDate } from '../source/front-keys.js';

/** Stands in for a host that the source does not name. */
export const UNKNOWN_HOST = 'https://example.com';

const RESERVED_URL_NAMES = 'content|pagefind|tags|categories|authors|archive';
const RESERVED_FOLDER_NAMES = 'blog|posts|pages|public|dist|src|assets|infra|media|node_modules|scripts';
/** A collection or a taxonomy can't have these names, since they are Postfold's own folders and URLs. */
const RESERVED_NAME = new RegExp(`^(?:${RESERVED_FOLDER_NAMES}|${RESERVED_URL_NAMES})$`, 'i');
const RESERVED_URL = new RegExp(`^/(?:${RESERVED_URL_NAMES})$`);
const VALID_LIST_URL = /^(?:\/(?!\.)[^/\\?#]+)+$/;
const VALID_TAXONOMY_NAME = /^\p{L}[\p{L}\p{N}_-]*$/u;
const VALID_AUTHOR_URL = /^https?:\/\/[^?#\s]+$/;

/** Turns a code such as `pt_BR` into a language tag. The result is undefined if the code is not valid. */
export function toLanguageTag(code: string | undefined): string | undefined {
  const tag = code?.replace('_', '-') ?? '';
  if (!/^[a-z]{2,3}(?:-|$)/i.test(tag)) return undefined;
  try {
    Intl.getCanonicalLocales(tag);
    return tag;
  } catch {
    return undefined;
  }
}

/** Gives the name, and so the folder, of one of the old site's collections in the new site. */
export function toCollectionName(oldName: string): string {
  if (oldName === 'blog' || oldName === 'pages') return oldName;
  const name = oldName.replace(/[^\p{L}\p{N}_-]+/gu, '-').replace(/^(?!\p{L})/u, 'section-');
  return RESERVED_NAME.test(name) ? `${name}-section` : name;
}

function isEmpty(value: unknown): boolean {
  if (value === undefined || value === null || value === '') return true;
  return typeof value === 'object' && Object.keys(value).length === 0;
}

/** Removes empty values at any depth, since they would only be noise in a file that people edit. */
export function withoutEmpty(values: Values): Values {
  const entries = Object.entries(values).map(
    ([key, value]) => [key, isRecord(value) ? withoutEmpty(value) : value] as const,
  );
  return Object.fromEntries(entries.filter(([, value]) => !isEmpty(value)));
}

function isTrueOfMost(pages: ForeignPage[], test: (page: ForeignPage) => unknown): boolean {
  return pages.filter(test).length * 2 > pages.length;
}

function chooseListUrl(name: string, oldUrl: string | undefined, takenUrls: Set<string>): string | undefined {
  const candidates = [tidyUrl(oldUrl ?? '/'), `/${name}`, '/posts', `/all-${name}`];
  return candidates.find(
    (url) => VALID_LIST_URL.test(url) && !RESERVED_URL.test(url) && !takenUrls.has(url.toLowerCase()),
  );
}

function orderOfUndated(pages: ForeignPage[]): string {
  return pages.some(({ front }) => 'weight' in front) ? 'weight' : 'title';
}

function collectionSettings(site: ForeignSite, pages: ForeignPage[]): Values {
  const takenUrls = new Set(pages.filter(({ list }) => !list).map(({ url }) => tidyUrl(url).toLowerCase()));
  const pagesByCollection = indexBy(pages, ({ collection }) => [collection]);
  const blogFirst = [...pagesByCollection.keys()]
    .filter((name) => name !== 'pages')
    .sort((a, b) => Number(b === 'blog') - Number(a === 'blog'));

  const settings: Values = {};
  for (const oldName of blogFirst) {
    const name = toCollectionName(oldName);
    const { url: oldUrl, title, description, pattern } = site.collections?.[oldName] ?? {};
    const members = pagesByCollection.get(oldName) ?? [];
    const isDated = isTrueOfMost(members, ({ front, path }) => findDate(front) ?? dateInPath(path));
    const url = chooseListUrl(name, oldUrl, takenUrls);
    if (url !== undefined) takenUrls.add(url);
    settings[name] = {
      url,
      title,
      description,
      pattern: pattern && /:(?:slug|title)\b/.test(pattern) ? pattern : undefined,
      order: isDated ? undefined : orderOfUndated(members),
      feed: isDated || oldName === 'blog' ? undefined : false,
    };
  }
  return settings;
}

function toSiteUrl(address = ''): string {
  const isBarePath = !hasHostOrScheme(address);
  if (isBarePath && address.length <= 1) return '';
  const url = isBarePath ? UNKNOWN_HOST + address : address;
  return url.replace(/\/$/, '');
}

/** Most of the blog's posts decide. A site with no blog goes by all its pages. */
function usesTrailingSlash(pages: ForeignPage[]): boolean {
  const posts = pages.filter(({ collection }) => collection === 'blog');
  return isTrueOfMost(posts.length > 0 ? posts : pages, ({ url }) => url.endsWith('/'));
}

function authorSettings({ authors = {} }: ForeignSite): Values {
  const entries = Object.entries(authors).map(([key, author]) => {
    const url = VALID_AUTHOR_URL.test(author.url ?? '') ? author.url : undefined;
    return [key, { ...author, url }] as const;
  });
  return Object.fromEntries(entries);
}

/** Gives the settings of each language other than the main one. */
function languageSettings(site: ForeignSite): Values {
  const mainLanguage = toLanguageTag(site.language);
  const settings: Values = {};
  for (const [code, language] of Object.entries(site.languages ?? {})) {
    if (!toLanguageTag(code) || code === mainLanguage) continue;
    settings[code] = withoutEmpty({
      label: language.label,
      direction: language.direction,
      site: {
        title: language.title === site.title ? undefined : language.title,
        description: language.description === site.description ? undefined : language.description,
        navigation: language.menu,
      },
    });
  }
  return settings;
}

/** Gives the old site's own taxonomies that some page uses. */
function taxonomySettings({ taxonomies = [] }: ForeignSite, pages: ForeignPage[]): Values {
  const names = taxonomies
    .filter((name) => VALID_TAXONOMY_NAME.test(name) && !RESERVED_NAME.test(name))
    .filter((name) => pages.some(({ front }) => asItems(front[name]).length > 0));
  return Object.fromEntries(names.map((name) => [name, {}]));
}

/** Creates the config that the old site would have as a Postfold site of its own. */
export function createSettings(site: ForeignSite, pages: ForeignPage[]): Values {
  const markdownFeatures = Object.entries(site.markdown ?? {}).filter(([, isOn]) => isOn);
  const settings = withoutEmpty({
    site: {
      title: site.title,
      description: site.description,
      url: toSiteUrl(site.address),
      language: toLanguageTag(site.language),
      timeZone: site.timeZone,
      author: site.author,
      navigation: site.menu,
    },
    trailingSlash: usesTrailingSlash(pages) || undefined,
    collections: collectionSettings(site, pages),
    authors: authorSettings(site),
    markdown: Object.fromEntries(markdownFeatures),
    feeds: { limit: site.feedLimit && Math.round(site.feedLimit) },
  });

  // An empty object declares a language or a taxonomy, so these two don't go through `withoutEmpty`.
  const languages = languageSettings(site);
  if (!isEmpty(languages)) settings.languages = languages;
  const taxonomies = taxonomySettings(site, pages);
  if (!isEmpty(taxonomies)) settings.taxonomies = taxonomies;
  return settings;
}
