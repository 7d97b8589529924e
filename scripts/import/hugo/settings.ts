import { posix } from 'node:path';
import { hasHostOrScheme } from '../../../src/model/url.js';
import type { ForeignCollection, ForeignLanguage, ForeignSite, MenuItem } from '../foreign-site.js';
import { itemsOf, parseMenu, pick, pickText, recordOf, textsOf } from '../source/data.js';
import { feedAt, toPostfoldPattern } from '../source/urls.js';
import type { HugoConfig, HugoLanguage } from './config.js';
import type { HugoPage } from './content.js';
import { type HugoPlace, hugoUrl, patternOf } from './permalinks.js';

const TOKENS = {
  title: ':title',
  slug: ':title',
  filename: ':title',
  contentbasename: ':title',
  slugorfilename: ':title',
  slugorcontentbasename: ':title',
};

/** Where each language has names of its own for tags and categories, Postfold has one. */
export function taxonomyName(plural: string, { values }: HugoLanguage): string {
  const singular = Object.entries(recordOf(values.taxonomies))
    .find(([, name]) => name === plural)?.[0]
    .toLowerCase();
  return (
    { tag: 'tags', category: 'categories', author: 'authors', series: 'series' }[singular ?? ''] ??
    plural.toLowerCase()
  );
}

function hugoMenu(language: HugoLanguage, pages: HugoPage[]): MenuItem[] | undefined {
  const menus = recordOf(language.values.menu);
  const name =
    ['main', 'header', 'nav', 'navbar'].find((one) => one in menus) ?? Object.keys(menus)[0] ?? 'main';
  const ofPages = pages.flatMap(({ front, url, language: own, withheld }) => {
    const menu = pick(front, 'menu', 'menus');
    const isIn =
      own === language &&
      !withheld &&
      pick(front, 'draft') !== true &&
      (textsOf(menu).includes(name) || name in recordOf(menu));
    return isIn
      ? [
          {
            name: pick(front, 'linkTitle', 'title'),
            weight: front.weight,
            ...recordOf(recordOf(menu)[name]),
            url,
          },
        ]
      : [];
  });
  const placed = itemsOf(menus[name]).map((item) => {
    const url = pickText(item, 'url', 'pageRef') ?? '#';
    const isLocal = !hasHostOrScheme(url) && url !== '#' && !url.startsWith(`${language.prefix}/`);
    return { ...recordOf(item), url: isLocal ? posix.join('/', language.prefix, url) : url };
  });
  const weightOf = (item: unknown): number => Number(pick(item, 'weight') ?? Infinity);
  return parseMenu([...placed, ...ofPages].sort((a, b) => weightOf(a) - weightOf(b) || 0));
}

export function hugoCollection(
  section: string,
  index: HugoPage | undefined,
  [main]: HugoLanguage[],
): ForeignCollection {
  const language = main as HugoLanguage;
  const url =
    index?.url ?? hugoUrl({ path: section, sections: [section], kind: 'section', front: {} }, language);
  const pattern = patternOf(language, 'page', section);
  return {
    url: url.slice(language.prefix.length),
    title: pickText(index?.front, 'title'),
    description: pickText(index?.front, 'description'),
    pattern: pattern && toPostfoldPattern(pattern, { ...TOKENS, section, sections: section }),
  };
}

export function hugoSettings(config: HugoConfig, pages: HugoPage[]): Partial<ForeignSite> {
  const [main, ...others] = config.languages;
  const wordsIn = (language: HugoLanguage): ForeignLanguage => ({
    title: pickText(language.values, 'title'),
    description: pickText(language.values, 'params.description', 'params.subtitle', 'description'),
    menu: hugoMenu(language, pages),
  });
  const otherLanguage = (language: HugoLanguage): [string, ForeignLanguage] => [
    language.code,
    {
      ...wordsIn(language),
      label: pickText(language.values, 'languageName', 'label'),
      direction: pickText(language.values, 'languageDirection', 'direction') === 'rtl' ? 'rtl' : undefined,
    },
  ];
  const isSingle = others.length === 0 && main.code === 'en';
  return {
    ...wordsIn(main),
    address: pickText(main.values, 'baseURL')
      ?.replace(/^\/\//, 'https://')
      .replace(/^https?:\/\/example\.(?:org|com)/, ''),
    timeZone: config.timeZone,
    language: isSingle ? (pickText(main.values, 'languageCode', 'locale') ?? 'en') : main.code,
    author: pickText(main.values, 'params.author.name', 'params.author', 'author.name', 'author'),
    languages: Object.fromEntries(others.filter((language) => !config.isOff(language)).map(otherLanguage)),
    taxonomies: config.languages.flatMap((language) =>
      config.taxonomies(language).map((plural) => taxonomyName(plural, language)),
    ),
    markdown: {
      smartQuotes:
        pick(main.values, 'markup.goldmark.extensions.typographer.disable') !== true &&
        pick(main.values, 'markup.goldmark.extensions.typographer') !== false,
      breaks: pick(main.values, 'markup.goldmark.renderer.hardWraps') === true,
      highlights: pick(main.values, 'markup.goldmark.extensions.extras.mark.enable') === true,
    },
    feedLimit: Math.max(0, Number(pick(main.values, 'services.rss.limit', 'rssLimit'))) || undefined,
  };
}

/** The old addresses of its lists and feeds, in each language. */
export function hugoLists(
  config: HugoConfig,
  pages: HugoPage[],
  collections: Map<string, string>,
): Pick<ForeignSite, 'lists' | 'feeds' | 'termUrls'> {
  const feedName = `${pickText(config.values, 'outputFormats.rss.baseName') ?? 'index'}.xml`;
  const urlOf = (path: string, kind: HugoPlace['kind'], language: HugoLanguage): string =>
    hugoUrl(
      {
        path,
        kind,
        sections: path.split('/', 1).filter(Boolean),
        front: { title: path.split('/').slice(1).join('/') },
      },
      language,
    );
  const lists = config.languages.flatMap((language, index) => {
    const names: [string, string][] = [
      ['', 'home'],
      ...collections,
      ...config
        .taxonomies(language)
        .map((plural): [string, string] => [plural, taxonomyName(plural, language)]),
    ];
    return names.map(([path, name]) => ({
      url: urlOf(path, 'section', language),
      list: { name, language: index > 0 ? language.code : undefined },
    }));
  });
  const hasFeeds = !textsOf(pick(config.values, 'disableKinds')).some((kind) => /^rss$/i.test(kind));
  const sections = pages.filter(({ kind, sections: above }) => kind === 'section' && above.length > 1);
  const fed = [
    ...lists,
    ...sections.map(({ url, sections: [top = ''], language: { code } }) => ({
      url,
      list: { name: collections.get(top) ?? 'home', language: code },
    })),
  ];
  const [main, second] = config.languages;
  return {
    // With several languages, the default one's prefix leads to the top.
    lists: second ? [...lists, { url: `/${main.code}/`, list: { name: 'home' } }] : lists,
    feeds: hasFeeds ? fed.map(({ url, list }) => feedAt(url + feedName, list)) : [],
    termUrls(taxonomy, term, code) {
      const language = config.languages.find((one) => one.code === code) ?? config.languages[0];
      const plural = config.taxonomies(language).find((name) => taxonomyName(name, language) === taxonomy);
      const page = plural && urlOf(`${plural}/${term}`, 'term', language);
      return page
        ? { page, feed: hasFeeds ? page.replace(/\.html$/, '/') + feedName : undefined }
        : undefined;
    },
  };
}
