import { encodePath, hasHostOrScheme, tidyUrl } from '../../../src/model/url.js';
import type { Config } from '../../config/config.js';
import { isRecord } from '../../config/is-record.js';
import { findLocale } from '../../config/locales.js';
import { dateInPath } from '../../front-matter/dates.js';
import { indexBy } from '../../index-by.js';
import type { Site } from '../../site/site.js';
import type { ForeignSite, Values } from '../foreign-site.js';
import { itemsOf, pickText, recordOf } from '../source/data.js';
import { findDate } from '../source/front-keys.js';
import type { Draft } from './drafts.js';

/** Stands in for a host that the source does not name. */
export const UNKNOWN_HOST = 'https://example.com';
/** Folders and URLs that a collection can't have. */
const TAKEN =
  /^(?:blog|posts|pages|public|dist|src|assets|infra|content|pagefind|media|node_modules|scripts|tags|categories|authors|archive)$/i;

export function languageCodeOf(code: string | undefined): string | undefined {
  try {
    const usual = code?.replace('_', '-') ?? '';
    return /^[a-z]{2,3}(?:-|$)/i.test(usual) && Intl.getCanonicalLocales(usual) ? usual : undefined;
  } catch {
    return undefined;
  }
}

/** The name, and so the folder, that one of the old site's collections gets. */
export function collectionName(name: string): string {
  if (name === 'blog' || name === 'pages') return name;
  const word = name.replace(/[^\p{L}\p{N}_-]+/gu, '-').replace(/^(?!\p{L})/u, 'section-');
  return TAKEN.test(word) ? `${word}-section` : word;
}

/** Without empty values, which would only be noise in a file that people edit. */
export function withoutEmpty(values: Values): Values {
  const entries = Object.entries(values).map(
    ([key, value]) => [key, isRecord(value) ? withoutEmpty(value) : value] as const,
  );
  const isEmpty = (value: unknown): boolean =>
    value === undefined ||
    value === null ||
    value === '' ||
    (typeof value === 'object' && Object.keys(value).length === 0);
  return Object.fromEntries(entries.filter(([, value]) => !isEmpty(value)));
}

function collectionsOf(site: ForeignSite, drafts: Draft[]): Values {
  const held = new Set(
    drafts.filter(({ page }) => !page.list).map(({ page }) => tidyUrl(page.url).toLowerCase()),
  );
  const byName = indexBy(drafts, ({ page }) => [page.collection]);
  const entries = [...byName.keys()]
    .filter((name) => name !== 'pages')
    .sort((a, b) => Number(b === 'blog') - Number(a === 'blog'))
    .map((name) => {
      const { url, title, description, pattern } = site.collections?.[name] ?? {};
      const members = byName.get(name) ?? [];
      const isDated =
        members.filter(({ page }) => findDate(page.front) ?? dateInPath(page.path)).length * 2 >
        members.length;
      const order = isDated
        ? undefined
        : members.some(({ page }) => 'weight' in page.front)
          ? 'weight'
          : 'title';
      const wanted = [
        tidyUrl(url ?? '/'),
        `/${collectionName(name)}`,
        '/posts',
        `/all-${collectionName(name)}`,
      ];
      const free = wanted.find(
        (one) =>
          /^(?:\/(?!\.)[^/\\?#]+)+$/.test(one) &&
          !/^\/(?:content|pagefind|tags|categories|authors|archive)$/.test(one) &&
          !held.has(one.toLowerCase()),
      );
      held.add(free ?? '');
      return [
        collectionName(name),
        {
          url: free,
          title,
          description,
          pattern: pattern && /:(?:slug|title)\b/.test(pattern) ? pattern : undefined,
          order,
          feed: isDated || name === 'blog' ? undefined : false,
        },
      ];
    });
  return Object.fromEntries(entries) as Values;
}

/** The config that the old site would have by itself. */
export function settingsOf(site: ForeignSite, drafts: Draft[]): Values {
  const { address = '', title, description, author, timeZone, menu, markdown = {} } = site;
  const language = languageCodeOf(site.language);
  const posts = drafts.filter(({ page }) => page.collection === 'blog');
  const others = Object.entries(site.languages ?? {}).filter(
    ([code]) => languageCodeOf(code) && code !== language,
  );
  const used = (site.taxonomies ?? []).filter(
    (name) =>
      /^\p{L}[\p{L}\p{N}_-]*$/u.test(name) &&
      !TAKEN.test(name) &&
      drafts.some(({ page }) => itemsOf(page.front[name]).length > 0),
  );
  const people = Object.entries(site.authors ?? {}).map(
    ([key, person]) =>
      [
        key,
        { ...person, url: /^https?:\/\/[^?#\s]+$/.test(person.url ?? '') ? person.url : undefined },
      ] as const,
  );
  const settings = withoutEmpty({
    site: {
      title,
      description,
      url: (hasHostOrScheme(address) ? address : address.length > 1 ? UNKNOWN_HOST + address : '').replace(
        /\/$/,
        '',
      ),
      language,
      timeZone,
      author,
      navigation: menu,
    },
    trailingSlash:
      (posts.length > 0 ? posts : drafts).filter(({ page }) => page.url.endsWith('/')).length * 2 >
        (posts.length || drafts.length) || undefined,
    collections: collectionsOf(site, drafts),
    authors: Object.fromEntries(people),
    markdown: Object.fromEntries(Object.entries(markdown).filter(([, isOn]) => isOn)),
    feeds: { limit: site.feedLimit && Math.round(site.feedLimit) },
  });
  const localized = others.map(([code, own]) => [
    code,
    withoutEmpty({
      label: own.label,
      direction: own.direction,
      site: {
        title: own.title === title ? '' : own.title,
        description: own.description === description ? '' : own.description,
        navigation: own.menu,
      },
    }),
  ]);
  return {
    ...settings,
    ...(others.length > 0 && { languages: Object.fromEntries(localized) as Values }),
    ...(used.length > 0 && { taxonomies: Object.fromEntries(used.map((name) => [name, {}])) }),
  };
}

/** What an existing site lacks of those, as far as it changes none of that site's own pages. */
export function additionsTo({ config, posts }: Site, settings: Values, hasPages: boolean): Values {
  const lacking = (key: string, has: (name: string) => boolean): Values =>
    Object.fromEntries(Object.entries(recordOf(settings[key])).filter(([name]) => !has(name)));
  const address = config.site.url ? undefined : pickText(settings, 'site.url');
  const collections = {
    ...lacking('collections', (name) =>
      config.collections.some((one) => one.name === name || one.dir === name),
    ),
    ...(hasPages &&
      !config.collections.some(({ name, dir }) => name === 'pages' || dir === 'pages') && {
        pages: { listed: false },
      }),
  };
  const additions = {
    site: address && config.basePath === '' ? { url: new URL(address).origin } : {},
    collections,
    taxonomies: lacking('taxonomies', (name) => config.taxonomies.some((one) => one.name === name)),
    languages: lacking(
      'languages',
      (code) =>
        findLocale(config.locales, code) !== undefined || posts.some(({ meta }) => meta.language === code),
    ),
    authors: lacking('authors', (key) => key in config.authors),
  };
  return Object.fromEntries(Object.entries(additions).filter(([, values]) => Object.keys(values).length > 0));
}

/** What of an existing site's config decides where imported pages land, and how they are read. */
export function essenceOf(config: Config): Values {
  const {
    site,
    origin,
    basePath,
    collections,
    taxonomies,
    locales,
    markdown,
    requirePublished,
    trailingSlash,
    feeds,
  } = config;
  const off = (names: string[]): Values => Object.fromEntries(names.map((name) => [name, false]));
  return {
    ...{ requirePublished, trailingSlash, feeds },
    site: {
      language: site.language,
      timeZone: site.timeZone,
      url: origin || basePath ? (origin || UNKNOWN_HOST) + encodePath(basePath) : undefined,
    },
    collections: {
      ...off(['blog', 'pages']),
      ...Object.fromEntries(
        collections.map(({ name, dir, url, listed, order, defaults, required }) => [
          name,
          { dir, url, listed, order, defaults, required },
        ]),
      ),
    },
    taxonomies: {
      ...off(['tags', 'categories', 'authors', 'archive']),
      ...Object.fromEntries(taxonomies.map(({ name, url }) => [name, { url }])),
    },
    languages: Object.fromEntries(locales.slice(1).map(({ language }) => [language, {}])),
    markdown: { breaks: markdown.breaks, highlights: markdown.highlights, html: markdown.html },
  };
}
