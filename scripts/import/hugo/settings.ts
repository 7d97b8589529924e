import { posix } from 'node:path';
import { hasHostOrScheme } from '../../../src/model/url.js';
import type {
  ForeignCollection,
  ForeignLanguage,
  ForeignSite,
  ListName,
  MenuItem,
  Values,
} from '../foreign-site.js';
import { asItems, parseMenu, pick, pickText, asRecord, asTexts } from '../source/data.js';
import { feedAt, toPostfoldPattern } from '../source/urls.js';
import type { HugoConfig, HugoLanguage } from './config.js';
import type { HugoPage } from './content.js';
import { type HugoPlace, hugoUrl, findPermalinkPattern } from './permalinks.js';

const POSTFOLD_TOKENS = {
  title: ':title',
  slug: ':title',
  filename: ':title',
  contentbasename: ':title',
  slugorfilename: ':title',
  slugorcontentbasename: ':title',
};

const POSTFOLD_TAXONOMIES = new Map([
  ['tag', 'tags'],
  ['category', 'categories'],
  ['author', 'authors'],
  ['series', 'series'],
]);
const MAIN_MENU_NAMES = ['main', 'header', 'nav', 'navbar'];

/** Each of Hugo's languages may have its own plural for a taxonomy. Postfold has one name for all languages. */
export function taxonomyName(plural: string, { values }: HugoLanguage): string {
  const [singular = ''] =
    Object.entries(asRecord(values.taxonomies)).find(([, name]) => name === plural) ?? [];
  return POSTFOLD_TAXONOMIES.get(singular.toLowerCase()) ?? plural.toLowerCase();
}

/** A page can add itself to a menu in its front matter. */
function readPageMenuItems({ front, url, withheld }: HugoPage, menuName: string): Values[] {
  const menus = pick(front, 'menu', 'menus');
  const isInMenu = asTexts(menus).includes(menuName) || menuName in asRecord(menus);
  if (!isInMenu || withheld || pick(front, 'draft') === true) return [];
  const options = asRecord(asRecord(menus)[menuName]);
  return [{ name: pick(front, 'linkTitle', 'title'), weight: front.weight, ...options, url }];
}

function readMenu(language: HugoLanguage, pages: HugoPage[]): MenuItem[] | undefined {
  const menus = asRecord(language.values.menu);
  const name = MAIN_MENU_NAMES.find((candidate) => candidate in menus) ?? Object.keys(menus)[0] ?? 'main';
  const pageItems = pages
    .filter((page) => page.language === language)
    .flatMap((page) => readPageMenuItems(page, name));
  const configItems = asItems(menus[name]).map((item) => {
    const url = pickText(item, 'url', 'pageRef') ?? '#';
    const needsPrefix = !hasHostOrScheme(url) && url !== '#' && !url.startsWith(`${language.prefix}/`);
    return { ...asRecord(item), url: needsPrefix ? posix.join('/', language.prefix, url) : url };
  });
  const weightOf = (item: unknown): number => Number(pick(item, 'weight') ?? Infinity);
  return parseMenu([...configItems, ...pageItems].sort((a, b) => weightOf(a) - weightOf(b) || 0));
}

export function readCollection(
  section: string,
  pages: HugoPage[],
  language: HugoLanguage,
): ForeignCollection {
  const index = pages.find(
    (page) => page.kind === 'section' && page.path === section && page.language === language,
  );
  const url =
    index?.url ?? hugoUrl({ path: section, sections: [section], kind: 'section', front: {} }, language);
  const pattern = findPermalinkPattern(language, 'page', section);
  return {
    url: url.slice(language.prefix.length),
    title: pickText(index?.front, 'title'),
    description: pickText(index?.front, 'description'),
    pattern: pattern && toPostfoldPattern(pattern, { ...POSTFOLD_TOKENS, section, sections: section }),
  };
}

export function readSettings(config: HugoConfig, pages: HugoPage[]): Partial<ForeignSite> {
  const [main, ...others] = config.languages;
  const readTexts = (language: HugoLanguage): ForeignLanguage => ({
    title: pickText(language.values, 'title'),
    description: pickText(language.values, 'params.description', 'params.subtitle', 'description'),
    menu: readMenu(language, pages),
  });
  const toLanguageEntry = (language: HugoLanguage): [string, ForeignLanguage] => [
    language.code,
    {
      ...readTexts(language),
      label: pickText(language.values, 'languageName', 'label'),
      direction: pickText(language.values, 'languageDirection', 'direction') === 'rtl' ? 'rtl' : undefined,
    },
  ];
  const hasNoLanguageConfig = others.length === 0 && main.code === 'en';
  return {
    ...readTexts(main),
    address: pickText(main.values, 'baseURL')
      ?.replace(/^\/\//, 'https://')
      .replace(/^https?:\/\/example\.(?:org|com)/, ''),
    timeZone: config.timeZone,
    language: hasNoLanguageConfig ? (pickText(main.values, 'languageCode', 'locale') ?? 'en') : main.code,
    author: pickText(main.values, 'params.author.name', 'params.author', 'author.name', 'author'),
    languages: Object.fromEntries(
      others.filter((language) => !config.isDisabled(language)).map(toLanguageEntry),
    ),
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

function listUrl(path: string, kind: HugoPlace['kind'], language: HugoLanguage): string {
  const [section = '', ...rest] = path.split('/');
  return hugoUrl(
    { path, kind, sections: section ? [section] : [], front: { title: rest.join('/') } },
    language,
  );
}

/** The home page and the lists of collections and taxonomies, in one language. */
function listTopLevelPages(
  config: HugoConfig,
  language: HugoLanguage,
  collections: Map<string, string>,
): { url: string; list: ListName }[] {
  const taxonomies = config
    .taxonomies(language)
    .map((plural): [string, string] => [plural, taxonomyName(plural, language)]);
  const namesByPath: [string, string][] = [['', 'home'], ...collections, ...taxonomies];
  const code = language === config.languages[0] ? undefined : language.code;
  return namesByPath.map(([path, name]) => ({
    url: listUrl(path, 'section', language),
    list: { name, language: code },
  }));
}

/** The old addresses of the site's lists and feeds, in each language. */
export function readLists(
  config: HugoConfig,
  pages: HugoPage[],
  collections: Map<string, string>,
): Pick<ForeignSite, 'lists' | 'feeds' | 'termUrls'> {
  const [main, ...others] = config.languages;
  const feedName = `${pickText(config.values, 'outputFormats.rss.baseName') ?? 'index'}.xml`;
  const hasFeeds = !asTexts(pick(config.values, 'disableKinds')).some((kind) => /^rss$/i.test(kind));
  const lists = config.languages.flatMap((language) => listTopLevelPages(config, language, collections));
  const subsections = pages
    .filter(({ kind, sections }) => kind === 'section' && sections.length > 1)
    .map(({ url, sections, language }) => ({
      url,
      list: { name: collections.get(sections[0] ?? '') ?? 'home', language: language.code },
    }));
  return {
    // With several languages, the default language's prefix leads to the home page.
    lists: others.length > 0 ? [...lists, { url: `/${main.code}/`, list: { name: 'home' } }] : lists,
    feeds: hasFeeds ? [...lists, ...subsections].map(({ url, list }) => feedAt(url + feedName, list)) : [],
    termUrls(taxonomy, term, code) {
      const language = config.languages.find((candidate) => candidate.code === code) ?? main;
      const plural = config.taxonomies(language).find((name) => taxonomyName(name, language) === taxonomy);
      if (!plural) return undefined;
      const page = listUrl(`${plural}/${term}`, 'term', language);
      return { page, feed: hasFeeds ? page.replace(/\.html$/, '/') + feedName : undefined };
    },
  };
}
