import { posix } from 'node:path';
import { encodePath, hasHostOrScheme } from '../../../src/model/url.js';
import { indexBy } from '../../index-by.js';
import type { Problem } from '../../problems/problem.js';
import type { ForeignPage, ReadSite, Values } from '../foreign-site.js';
import { guessListFromNames } from '../liquid/list-pages.js';
import { pick, pickText, readDataFolder, recordOf, textsOf } from '../source/data.js';
import { HTML_EXTENSION, isMarkdown, toForeignPage } from '../source/document.js';
import { isPublicNow } from '../source/front-keys.js';
import { staticFilesIn } from '../source/urls.js';
import { convertAttributeLists } from '../text/attribute-lists.js';
import { convertDefinitionLists, convertDashes } from '../text/extras.js';
import { htmlToMarkdown } from '../text/html-to-markdown.js';
import { placeBlocks } from '../text/place-blocks.js';
import { HugoConfig } from './config.js';
import { type HugoPage, readContent, refFinder } from './content.js';
import { newScratch } from './shortcode-templates.js';
import { hugoUrl } from './permalinks.js';
import { hugoCollection, hugoLists, hugoSettings, taxonomyName } from './settings.js';
import { convertShortcodes } from './shortcodes.js';

/** Themes find a bundle's picture by such a name. */
const COVER = /^(?:feature|cover|thumb|hero|banner)[\w-]*\.(?:jpe?g|png|webp|avif|gif)$/i;

/** The name of each section's collection. The main one is the blog. */
function collectionNames(config: HugoConfig, pages: HugoPage[]): Map<string, string> {
  const bySection = indexBy(
    pages.filter(({ kind }) => kind === 'page'),
    ({ sections }) => sections.slice(0, 1),
  );
  const dated = (section: string): number => bySection.get(section)?.filter(({ date }) => date).length ?? 0;
  const given = textsOf(pick(config.values, 'mainSections', 'params.mainSections')).find((name) =>
    bySection.has(name),
  );
  const sections = [...bySection.keys()].sort((a, b) => dated(b) - dated(a));
  const main =
    sections.find((name) => name === 'blog') ??
    given ??
    sections.find((name) => /^posts?$/i.test(name)) ??
    sections[0];
  return new Map(
    sections.map((section) => [
      section,
      section === main ? 'blog' : /^pages?$/.test(section) ? 'pages' : section,
    ]),
  );
}

function frontOf(page: HugoPage, config: HugoConfig): Values {
  const { front, date, language, url, document, stem } = page;
  const { params, ...top } = front;
  const given = { ...recordOf(params), ...top };
  const plurals = config.taxonomies(language);
  const isTaxonomy = (key: string): boolean =>
    plurals.some((plural) => plural.toLowerCase() === key.toLowerCase());
  const cover = stem.endsWith('/index')
    ? config.source.filesUnder(posix.dirname(document.file)).find(([, path]) => COVER.test(path))?.[1]
    : undefined;
  // An alias with no slash in front is beside the page.
  const aliases = textsOf(pick(given, 'aliases')).map((alias) =>
    alias.startsWith('/') || hasHostOrScheme(alias) ? alias : posix.join(url, '..', alias),
  );
  const otherUrl = hugoUrl(page, language, true);
  if (otherUrl !== url) aliases.push(otherUrl);
  return {
    ...Object.fromEntries(
      Object.entries(given).filter(
        ([key]) =>
          !isTaxonomy(key) && !/^(?:aliases|cascade|date|menus?|_?build|type|outputs|resources)$/i.test(key),
      ),
    ),
    ...Object.fromEntries(
      plurals.map((plural) => [taxonomyName(plural, language), textsOf(pick(given, plural))]),
    ),
    ...{ date: date ?? pick(given, 'date'), aliases, ...(cover && { thumbnailImage: cover }) },
    ...(/^(?:never|local|false)$/.test(pickText(given, 'build.list', '_build.list') ?? '') && {
      hidden: true,
    }),
  };
}

function listOf(
  page: HugoPage,
  config: HugoConfig,
  collections: Map<string, string>,
): Pick<ForeignPage, 'list' | 'query'> {
  const { kind, path, language, front, url } = page;
  const code = language === config.languages[0] ? undefined : language.code;
  const [top = '', ...rest] = path.split('/');
  const plural = config.taxonomies(language).find((name) => name.toLowerCase() === top.toLowerCase());
  const layout = pickText(front, 'layout', 'type') ?? '';
  if (kind === 'page')
    return /^(?:archives?|search)$/.test(layout)
      ? { list: { ...guessListFromNames(layout), language: code } }
      : {};
  if (plural)
    return {
      list: { name: taxonomyName(plural, language), term: rest.join('/') || undefined, language: code },
    };
  const name = path === '' ? 'home' : collections.get(path);
  return name && name !== 'pages'
    ? { list: { name, language: code } }
    : { query: [`where url like ${url.replaceAll('%', '')}%`] };
}

export const readSite: ReadSite = async (source) => {
  const config = new HugoConfig(source);
  const problems: Problem[] = [];
  const kept = new Map<string, string>();
  const all = await readContent(config, kept, problems);
  // HTML with no front matter is served as it is.
  const isStatic = ({ document }: HugoPage): boolean =>
    HTML_EXTENSION.test(document.file) && !document.hasFrontMatter;
  const content = all.filter((page) => !isStatic(page));
  const collections = collectionNames(config, content);
  const findRef = refFinder(content);
  const data = readDataFolder(source, 'data', problems);
  const publicFronts = new Map(
    content.flatMap(({ url, front, withheld }) =>
      !withheld && isPublicNow(front) ? [[encodePath(url), front] as const] : [],
    ),
  );
  const settings = hugoSettings(config, content);
  const hasAttributes = pick(config.values, 'markup.goldmark.parser.attribute.block') === true;
  const pages = content.map((page) => {
    const { document, language, url, kind, sections, stem, withheld } = page;
    const collection = (kind === 'page' && collections.get(sections[0] ?? '')) || 'pages';
    const isOther = language !== config.languages[0];
    const path = collection === 'pages' ? stem : stem.slice(stem.indexOf('/') + 1);
    return toForeignPage(document, {
      ...{ url, collection, withheld, front: frontOf(page, config), ...listOf(page, config, collections) },
      path: path.replace(/_index$/, 'index') + (isOther ? `.${language.code}` : ''),
      language: isOther ? language.code : undefined,
      translationKey: pickText(page.front, 'translationKey'),
      convert(work) {
        const scope = {
          config,
          data,
          work,
          scratch: newScratch(),
          page: { file: document.file, url, front: page.front, language: language.code },
          ref: (target: string) => findRef(target, page),
          frontAt: (address: string) => publicFronts.get(address),
        };
        const text = convertShortcodes(document.body, scope);
        if (HTML_EXTENSION.test(document.file)) return htmlToMarkdown(text, work);
        const placed = placeBlocks(text, work);
        const listed =
          hasAttributes || /^#.*\{[.#].*\}\s*$/m.test(placed)
            ? placeBlocks(convertAttributeLists(placed, work), work)
            : placed;
        return (settings.markdown?.smartQuotes ? convertDashes : String)(convertDefinitionLists(listed));
      },
    });
  });
  const folders = config.tops.flatMap((top) =>
    textsOf(pick(config.values, 'staticDir') ?? 'static').map((folder) => `${top}/${folder}`),
  );
  const statics = staticFilesIn(source, ...folders.filter((folder) => folder.startsWith('./')));
  // Files outside a bundle are served at their paths.
  const bundles = content
    .filter(({ stem }) => stem.endsWith('/index'))
    .map(({ document }) => `${posix.dirname(document.file)}/`);
  const documents = new Set(content.map(({ document }) => document.file));
  for (const [url, file] of staticFilesIn(source, config.languages[0].contentDir))
    if (
      !documents.has(file) &&
      !kept.has(file) &&
      !isMarkdown(file) &&
      !bundles.some((bundle) => file.startsWith(bundle)) &&
      !/\.(?:r?md|gotmpl)$/i.test(file)
    )
      statics.set(url, file);
  const indexOf = (section: string): HugoPage | undefined =>
    content.find(
      ({ path, kind, language }) =>
        kind === 'section' && path === section && language === config.languages[0],
    );
  const listed = [...collections].filter(([, name]) => name !== 'pages');
  return {
    ...{
      ...settings,
      ...hugoLists(config, content, new Map(listed)),
      pages,
      staticFiles: statics,
      privateFiles: kept,
      problems,
    },
    collections: Object.fromEntries(
      listed.map(([section, name]) => [name, hugoCollection(section, indexOf(section), config.languages)]),
    ),
    fileRoots: ['assets', ...folders, config.languages[0].contentDir, '.'].map((folder) => ['', folder]),
  };
};
