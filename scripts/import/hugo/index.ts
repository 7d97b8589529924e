import { posix } from 'node:path';
import { encodePath } from '../../../src/model/url.js';
import { indexBy } from '../../index-by.js';
import type { Problem } from '../../problems/problem.js';
import type { ForeignPage, ReadSite, Values } from '../foreign-site.js';
import { guessListFromNames } from '../liquid/list-pages.js';
import { pick, pickText, readDataFolder, asTexts } from '../source/data.js';
import { HTML_EXTENSION, isMarkdown, toForeignPage } from '../source/document.js';
import { isPublicNow } from '../source/front-keys.js';
import { listStaticFiles } from '../source/urls.js';
import { convertAttributeLists } from '../text/attribute-lists.js';
import type { Conversion } from '../text/conversion.js';
import { convertDefinitionLists, convertDashes } from '../text/extras.js';
import { htmlToMarkdown } from '../text/html-to-markdown.js';
import { placeBlocks } from '../text/place-blocks.js';
import { HugoConfig } from './config.js';
import { type HugoPage, readContent } from './content.js';
import { convertFrontMatter } from './front-matter.js';
import { createRefResolver } from './refs.js';
import { readCollection, readLists, readSettings, taxonomyName } from './settings.js';
import { convertShortcodes } from './shortcodes.js';
import { createScratch } from './template-objects.js';

/** What converting one page needs to know of the whole site. */
interface SiteContext {
  config: HugoConfig;
  data: Values;
  /** The collection's name for each section. */
  collections: Map<string, string>;
  /** The front matter of each public page, by its encoded URL. */
  publicFronts: Map<string, Values>;
  resolveRef: (target: string, from: HugoPage) => string;
  hasSmartQuotes: boolean;
}

const HEADING_WITH_ATTRIBUTES = /^#.*\{[.#].*\}\s*$/m;

/** Names the collection of each section. The main section becomes the blog. */
function nameCollections(config: HugoConfig, pages: HugoPage[]): Map<string, string> {
  const regularPages = pages.filter(({ kind }) => kind === 'page');
  const bySection = indexBy(regularPages, ({ sections }) => sections.slice(0, 1));
  const countDated = (section: string): number =>
    bySection.get(section)?.filter(({ date }) => date).length ?? 0;
  const sections = [...bySection.keys()].sort((a, b) => countDated(b) - countDated(a));
  const configured = asTexts(pick(config.values, 'mainSections', 'params.mainSections'));
  const mainSection =
    sections.find((name) => name === 'blog') ??
    configured.find((name) => bySection.has(name)) ??
    sections.find((name) => /^posts?$/i.test(name)) ??
    sections[0];
  const nameCollection = (section: string): string => {
    if (section === mainSection) return 'blog';
    return /^pages?$/.test(section) ? 'pages' : section;
  };
  return new Map(sections.map((section) => [section, nameCollection(section)]));
}

/** The list that a page showed. A section with no list in Postfold gets a query for the pages below it. */
function findList(page: HugoPage, { config, collections }: SiteContext): Pick<ForeignPage, 'list' | 'query'> {
  const { kind, path, language, front, url } = page;
  const code = language === config.languages[0] ? undefined : language.code;
  if (kind === 'page') {
    const layout = pickText(front, 'layout', 'type') ?? '';
    return /^(?:archives?|search)$/.test(layout)
      ? { list: { ...guessListFromNames(layout), language: code } }
      : {};
  }
  const [folder = '', ...rest] = path.split('/');
  const plural = config.findTaxonomy(language, folder);
  if (plural) {
    return {
      list: { name: taxonomyName(plural, language), term: rest.join('/') || undefined, language: code },
    };
  }
  const name = path === '' ? 'home' : collections.get(path);
  if (name && name !== 'pages') return { list: { name, language: code } };
  return { query: [`where url like ${url.replaceAll('%', '')}%`] };
}

function convertBody(page: HugoPage, site: SiteContext, conversion: Conversion): string {
  const { config, data } = site;
  const { document, url, front, language } = page;
  const text = convertShortcodes(document.body, {
    config,
    data,
    conversion,
    scratch: createScratch(),
    page: { file: document.file, url, front, language: language.code },
    resolveRef: (target) => site.resolveRef(target, page),
    findPublicFront: (address) => site.publicFronts.get(address),
  });
  if (HTML_EXTENSION.test(document.file)) return htmlToMarkdown(text, conversion);

  let markdown = placeBlocks(text, conversion);
  const hasBlockAttributes = pick(config.values, 'markup.goldmark.parser.attribute.block') === true;
  if (hasBlockAttributes || HEADING_WITH_ATTRIBUTES.test(markdown)) {
    markdown = placeBlocks(convertAttributeLists(markdown, conversion), conversion);
  }
  markdown = convertDefinitionLists(markdown);
  return site.hasSmartQuotes ? convertDashes(markdown) : markdown;
}

function convertPage(page: HugoPage, site: SiteContext): ForeignPage {
  const { document, language, url, kind, sections, stem, withheld } = page;
  const sectionCollection = kind === 'page' ? site.collections.get(sections[0] ?? '') : undefined;
  const collection = sectionCollection ?? 'pages';
  const isTranslation = language !== site.config.languages[0];
  const path = collection === 'pages' ? stem : stem.slice(stem.indexOf('/') + 1);
  return toForeignPage(document, {
    url,
    collection,
    withheld,
    front: convertFrontMatter(page, site.config),
    ...findList(page, site),
    path: path.replace(/_index$/, 'index') + (isTranslation ? `.${language.code}` : ''),
    language: isTranslation ? language.code : undefined,
    translationKey: pickText(page.front, 'translationKey'),
    convert: (conversion) => convertBody(page, site, conversion),
  });
}

/** Hugo serves the content folder's other files at their paths, unless they belong to a bundle. */
function findLooseFiles(
  { source, languages }: HugoConfig,
  pages: HugoPage[],
  privateFiles: Map<string, string>,
): [url: string, file: string][] {
  const pageFiles = new Set(pages.map(({ document }) => document.file));
  const bundles = pages
    .filter(({ stem }) => stem.endsWith('/index'))
    .map(({ document }) => `${posix.dirname(document.file)}/`);
  return [...listStaticFiles(source, languages[0].contentDir)].filter(([, file]) => {
    const isPageSource = pageFiles.has(file) || isMarkdown(file) || /\.(?:r?md|gotmpl)$/i.test(file);
    return !isPageSource && !privateFiles.has(file) && !bundles.some((bundle) => file.startsWith(bundle));
  });
}

/** Hugo serves HTML with no front matter as it is. */
const isStaticHtml = ({ document }: HugoPage): boolean =>
  HTML_EXTENSION.test(document.file) && !document.hasFrontMatter;

export const readSite: ReadSite = async (source) => {
  const config = new HugoConfig(source);
  const [mainLanguage] = config.languages;
  const problems: Problem[] = [];
  const privateFiles = new Map<string, string>();
  const content = await readContent(config, privateFiles, problems);
  const pages = content.filter((page) => !isStaticHtml(page));
  const publicPages = pages.filter(({ front, withheld }) => !withheld && isPublicNow(front));
  const settings = readSettings(config, pages);
  const site: SiteContext = {
    config,
    data: readDataFolder(source, 'data', problems),
    collections: nameCollections(config, pages),
    publicFronts: new Map(publicPages.map(({ url, front }) => [encodePath(url), front])),
    resolveRef: createRefResolver(pages),
    hasSmartQuotes: settings.markdown?.smartQuotes === true,
  };

  const staticDirs = asTexts(pick(config.values, 'staticDir') ?? 'static');
  const staticFolders = config.roots.flatMap((root) => staticDirs.map((folder) => `${root}/${folder}`));
  const ownStaticFolders = staticFolders.filter((folder) => folder.startsWith('./'));
  const postSections = [...site.collections].filter(([, name]) => name !== 'pages');
  return {
    ...settings,
    ...readLists(config, pages, new Map(postSections)),
    pages: pages.map((page) => convertPage(page, site)),
    staticFiles: new Map([
      ...listStaticFiles(source, ...ownStaticFolders),
      ...findLooseFiles(config, pages, privateFiles),
    ]),
    privateFiles,
    problems,
    collections: Object.fromEntries(
      postSections.map(([section, name]) => [name, readCollection(section, pages, mainLanguage)]),
    ),
    fileRoots: ['assets', ...staticFolders, mainLanguage.contentDir, '.'].map((folder) => ['', folder]),
  };
};
