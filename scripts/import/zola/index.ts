import { posix } from 'node:path';
import picomatch from 'picomatch';
import { dateInPath } from '../../front-matter/dates.js';
import { asText } from '../../front-matter/key-reader.js';
import { indexBy } from '../../index-by.js';
import type { Problem } from '../../problems/problem.js';
import type { ForeignPage, ForeignSite, MenuItem, OldFeed, ReadSite, Values } from '../foreign-site.js';
import { BLOG_NAME } from '../routed/routes.js';
import { asItems, parseMenu, pick, pickText, readConfig, asRecord, asTexts } from '../source/data.js';
import { type ForeignDocument, toForeignPage, readDocument, withoutExtension } from '../source/document.js';
import type { SourceFolder } from '../source/source-folder.js';
import { asciiSlug } from '../source/transliterate.js';
import { cleanPath, feedAt, listStaticFiles } from '../source/urls.js';
import { convertZolaBody } from './body.js';

interface ZolaSite {
  source: SourceFolder;
  config: Values;
  /** By their paths within `content/`, without the extension. */
  documents: Map<string, ForeignDocument>;
  /** The settings of each language but the default. */
  otherLanguages: [code: string, settings: unknown][];
  /** The collection's name for each top-level section that holds posts. */
  collections: Map<string, string>;
}

const DATED_NAME = /^(\d{4}-\d\d-\d\d(?:T[\d:.]+(?:Z|[+-][\d:]+))?)\s?[-_]\s?(.+)$/;
const PAGES_FOLDER = /^pages?$/;

function slugify(text: string, kind: 'paths' | 'taxonomies', config: Values): string {
  const mode = pickText(config, `slugify.${kind}`) ?? 'on';
  if (mode === 'on') return asciiSlug(text);
  if (mode === 'safe') return text.replace(/[<>:"/\\|?*]/g, '').replace(/[ .]+$/, '');
  return text;
}

/** A folder is a section if it has an `_index.md`. */
const findSectionFront = (folder: string, documents: ZolaSite['documents']): Values | undefined =>
  documents.get(posix.join(folder, '_index'))?.front;

/** The blog is the section that is named like a blog, or else the largest section. */
function nameCollections(documents: ZolaSite['documents']): Map<string, string> {
  const pathsInSections = [...documents.keys()].filter(
    (path) => /\/(?!_index)/.test(path) && findSectionFront(path.split('/')[0] ?? '', documents),
  );
  const bySection = indexBy(pathsInSections, (path) => path.split('/', 1));
  const size = (section: string): number => bySection.get(section)?.length ?? 0;
  const sections = [...bySection.keys()]
    .filter((name) => !PAGES_FOLDER.test(name))
    .sort((a, b) => Number(BLOG_NAME.test(b)) - Number(BLOG_NAME.test(a)) || size(b) - size(a));
  return new Map(sections.map((section, index) => [section, index === 0 ? 'blog' : section]));
}

function isInDraftSection(path: string, { documents }: ZolaSite): boolean {
  const segments = path.split('/');
  return segments.some(
    (_, index) => findSectionFront(segments.slice(0, index + 1).join('/'), documents)?.draft === true,
  );
}

/** A dated page outside the sections is a post, unless it is at the top, is dated by front matter, and the site has sections. */
function chooseCollection(stem: string, date: unknown, front: Values, { collections }: ZolaSite): string {
  const [folder = '', ...rest] = stem.split('/');
  const collection = collections.get(folder);
  if (collection !== undefined) return collection;
  if (!date || PAGES_FOLDER.test(folder)) return 'pages';
  return rest.length > 0 || collections.size === 0 || !front.date ? 'blog' : 'pages';
}

function convertPage(contentPath: string, document: ForeignDocument, site: ZolaSite): ForeignPage {
  const { source, config, collections } = site;
  const { taxonomies, extra, path: explicitPath, ...front } = document.front;
  const language = site.otherLanguages.find(([code]) => contentPath.endsWith(`.${code}`))?.[0];
  const stem = language ? withoutExtension(contentPath) : contentPath;
  const isSection = posix.basename(stem) === '_index';
  const path = stem.replace(/(?:^|\/)_?index$/, '');

  const fileName = posix.basename(path);
  const [, day, undatedName = fileName] = DATED_NAME.exec(fileName) ?? [];
  const name = pick(config, 'slugify.paths_keep_dates') === true ? fileName : undatedName;
  const slug = slugify(asText(front.slug) ?? name, 'paths', config);
  const defaultPath = posix.join(language ?? '', isSection ? path : posix.join(posix.dirname(path), slug));
  const url = cleanPath(`${asText(explicitPath) ?? defaultPath}/`);

  const date = front.date ?? day ?? dateInPath(url);
  const collection = isSection ? 'pages' : chooseCollection(stem, date, front, site);
  const [folder = '', ...rest] = stem.split('/');
  const pathInCollection = collection !== 'pages' && collections.has(folder) ? rest.join('/') : stem;
  const listName = path === '' ? 'home' : collections.get(path);
  return toForeignPage(document, {
    url,
    collection,
    language,
    path: pathInCollection.replace(/_index$/, 'index') + (language ? `.${language}` : ''),
    front: {
      ...asRecord(extra),
      ...front,
      ...asRecord(taxonomies),
      date,
      template: undefined,
      page_template: undefined,
    },
    withheld: isInDraftSection(path, site) ? 'its section is a draft' : undefined,
    list: isSection && listName ? { name: listName, language } : undefined,
    query: isSection && !listName ? [`where url like ${url}%`] : undefined,
    convert: (conversion) =>
      convertZolaBody(document.body, source, { config, page: document.front }, conversion),
  });
}

const listFeedNames = (config: Values): string[] =>
  asTexts(config.feed_filenames ?? config.feed_filename ?? 'atom.xml');

function listFeeds({ config, documents, otherLanguages, collections }: ZolaSite): OldFeed[] {
  const feedsIn = (folder: string, settings: unknown, list: OldFeed['list']): OldFeed[] => {
    if (pick(settings, 'generate_feeds', 'generate_feed') !== true) return [];
    return listFeedNames(config).map((name) => feedAt(`${folder}/${name}`, list));
  };
  return [
    ...feedsIn('', config, { name: 'home' }),
    ...otherLanguages.flatMap(([language, settings]) =>
      feedsIn(language, settings, { name: 'home', language }),
    ),
    ...[...collections].flatMap(([section, name]) =>
      feedsIn(section, findSectionFront(section, documents), { name }),
    ),
  ];
}

/** Themes have `$BASE_URL` at the start of a menu's links. */
function readMenu(config: Values): MenuItem[] | undefined {
  const json = JSON.stringify(pick(config, 'extra.menu', 'extra.main_menu', 'extra.nav') ?? []);
  return parseMenu(JSON.parse(json.replaceAll('$BASE_URL', '')));
}

const readTexts = (settings: unknown): { title?: string; description?: string } => ({
  title: pickText(settings, 'title'),
  description: pickText(settings, 'description'),
});

function readSettings(site: ZolaSite): Partial<ForeignSite> {
  const { config, documents, otherLanguages, collections } = site;
  const taxonomies = asItems(config.taxonomies);
  return {
    ...readTexts(config),
    address: pickText(config, 'base_url'),
    author: pickText(config, 'author', 'extra.author'),
    menu: readMenu(config),
    languages: Object.fromEntries(otherLanguages.map(([code, settings]) => [code, readTexts(settings)])),
    collections: Object.fromEntries(
      [...collections].map(([section, name]) => [
        name,
        { url: `/${section}`, ...readTexts(findSectionFront(section, documents)) },
      ]),
    ),
    taxonomies: taxonomies.flatMap((options) => pickText(options, 'name') ?? []),
    markdown: { smartQuotes: pick(config, 'markdown.smart_punctuation') === true },
    feeds: listFeeds(site),
    feedLimit: Number(config.feed_limit) || undefined,
    termUrls(taxonomy, term, language) {
      const options = taxonomies.find((candidate) => pickText(candidate, 'name') === taxonomy);
      if (!options) return undefined;
      const slugs = [taxonomy, term].map((name) => slugify(name, 'taxonomies', config));
      const page = posix.join('/', language ?? '', ...slugs, '/');
      return {
        page,
        feed: pick(options, 'feed') === true ? page + (listFeedNames(config)[0] ?? '') : undefined,
      };
    },
  };
}

export const readSite: ReadSite = async (source) => {
  const config = readConfig(source, source.findFirst('zola.toml', 'config.toml'));
  const problems: Problem[] = [];
  const privateFiles = new Map<string, string>();
  const documents = new Map<string, ForeignDocument>();
  const ignored = asTexts(config.ignored_content);
  for (const [file, path] of source.filesUnder('content')) {
    if (ignored.length > 0 && picomatch.isMatch(`/${file}`, ignored, { bash: true })) {
      privateFiles.set(file, 'the config ignores it');
    } else if (file.endsWith('.md') && !/(?:^|\/)\./.test(path)) {
      documents.set(withoutExtension(path), await readDocument(source, file, problems));
    }
  }

  const language = pickText(config, 'default_language') ?? 'en';
  const otherLanguages = Object.entries(asRecord(config.languages)).filter(([code]) => code !== language);
  const site: ZolaSite = {
    source,
    config,
    documents,
    otherLanguages,
    collections: nameCollections(documents),
  };
  return {
    ...readSettings(site),
    language,
    pages: [...documents].map(([path, document]) => convertPage(path, document, site)),
    privateFiles,
    problems,
    staticFiles: listStaticFiles(source, 'static'),
    fileRoots: [
      ['@/', 'content'],
      ['', 'content'],
    ],
  };
};
