import { posix } from 'node:path';
import picomatch from 'picomatch';
import { indexBy } from '../../index-by.js';
import type { Problem } from '../../problems/problem.js';
import type { Values } from '../foreign-site.js';
import { asItems, deepMerge, pick, pickText, asRecord, asTexts } from '../source/data.js';
import { toIsoDate } from '../source/dates.js';
import {
  type ForeignDocument,
  HTML_EXTENSION,
  isMarkdown,
  OTHER_MARKUP,
  readDocument,
  withoutExtension,
} from '../source/document.js';
import type { HugoConfig, HugoLanguage } from './config.js';
import { type HugoPlace, hugoUrl } from './permalinks.js';

interface ContentFile {
  document: ForeignDocument;
  language: HugoLanguage;
  /** The file's path within the content folder, without its extension and language. */
  stem: string;
}

export interface HugoPage extends ContentFile, HugoPlace {
  url: string;
  withheld?: string;
}

interface ContentTree {
  /** The `_index` files of each section's folder, one for each language. */
  sectionIndexes: Map<string, ContentFile[]>;
  /** The folders that have an `index` file. All other files in such a folder are resources of that page. */
  leafBundles: Set<string>;
}

const DEFAULT_DATE_KEYS = ['date', 'publishdate', 'pubdate', 'published', 'lastmod', 'modified'];

const isContent = (file: string): boolean =>
  isMarkdown(file) || HTML_EXTENSION.test(file) || (OTHER_MARKUP.test(file) && !/\.ipynb$/.test(file));

async function readContentFiles(
  config: HugoConfig,
  privateFiles: Map<string, string>,
  problems: Problem[],
): Promise<ContentFile[]> {
  const ignored = asTexts(pick(config.values, 'ignoreFiles')).map(
    (pattern) => new RegExp(pattern.replace(/^\(\?i\)/, ''), 'i'),
  );
  const files = new Map<string, ContentFile>();
  // One language's folder may lie inside another's, so the longest path claims its files first.
  const languages = config.languages.toSorted((a, b) => b.contentDir.length - a.contentDir.length);
  for (const folderLanguage of languages) {
    for (const [file, path] of config.source.filesUnder(folderLanguage.contentDir)) {
      if (ignored.some((pattern) => pattern.test(`/${file}`)))
        privateFiles.set(file, 'the config ignores it');
      const isHidden = /(?:^|\/)[.#]/.test(path);
      if (privateFiles.has(file) || files.has(file) || !isContent(file) || isHidden) continue;
      const name = withoutExtension(path);
      const nameLanguage = config.languages.find(({ code }) => name.toLowerCase().endsWith(`.${code}`));
      files.set(file, {
        document: await readDocument(config.source, file, problems),
        language: nameLanguage ?? folderLanguage,
        stem: nameLanguage ? withoutExtension(name) : name,
      });
    }
  }
  return [...files.values()];
}

function matchesCascadeTarget(target: unknown, { stem, language }: ContentFile, kind: string): boolean {
  const matches = (key: string, ...values: string[]): boolean => {
    const glob = pickText(target, key)?.toLowerCase();
    return glob === undefined || values.some((value) => picomatch.isMatch(value, glob));
  };
  const pagePath = `/${stem.replace(/\/?_?index$/, '')}`.toLowerCase();
  return (
    matches('path', pagePath, `/${stem.toLowerCase()}.md`) &&
    matches('kind', kind) &&
    matches('lang', language.code) &&
    matches('environment', 'production')
  );
}

/** The front matter that the entries of a `cascade` pass down to a file. */
function selectCascade(cascade: unknown, file: ContentFile, kind: string): Values[] {
  return asItems(cascade).flatMap((entry) => {
    const { _target, target = _target, ...values } = asRecord(entry);
    return matchesCascadeTarget(target, file, kind) ? [values] : [];
  });
}

/** A folder's `_index` in the given language, or else those of the other languages. */
function findSectionIndexes(folder: string, language: HugoLanguage, tree: ContentTree): ContentFile[] {
  const indexes = tree.sectionIndexes.get(folder) ?? [];
  const inLanguage = indexes.filter((index) => index.language === language);
  return inLanguage.length > 0 ? inLanguage : indexes;
}

/** Takes the date from the first source in the config that has one. If that is the file's name, the rest of the name is the slug. */
function findDate(front: Values, name: string, config: HugoConfig): { date?: string; slug?: string } {
  const keys = asTexts(pick(config.values, 'frontmatter.date') ?? ':default').flatMap((key) =>
    key === ':default' ? DEFAULT_DATE_KEYS : key,
  );
  const [, day, slug] = /^(\d{4}-\d\d-\d\d)[-_ ]*(.*)$/.exec(name) ?? [];
  for (const key of keys) {
    const date = toIsoDate(key === ':filename' ? day : pick(front, key), config.timeZone);
    if (date) return { date, slug: key === ':filename' ? slug : undefined };
  }
  return {};
}

/** For `a/b/c`, these are `a`, `a/b` and `a/b/c`. */
function listPathPrefixes(path: string): string[] {
  const segments = path.split('/');
  return segments.map((_, index) => segments.slice(0, index + 1).join('/')).filter(Boolean);
}

/** A top-level folder is always a section. A deeper folder is a section only if it has an `_index`. */
function listSections(folders: string[], { sectionIndexes }: ContentTree): string[] {
  const deepest = folders.findLast((folder) => sectionIndexes.has(folder));
  return deepest?.split('/') ?? folders.slice(0, 1);
}

function findWithheldReason(
  file: ContentFile,
  front: Values,
  folders: string[],
  tree: ContentTree,
  config: HugoConfig,
): string | undefined {
  if (folders.some((folder) => tree.leafBundles.has(folder)))
    return 'it is a resource of a bundle, not a page';
  if (config.isDisabled(file.language)) return 'its language is disabled';
  const isInDraftSection = folders
    .flatMap((folder) => tree.sectionIndexes.get(folder) ?? [])
    .some(
      (index) =>
        index !== file && index.language === file.language && pick(index.document.front, 'draft') === true,
    );
  if (isInDraftSection) return 'its section is a draft';
  const render = pick(front, 'build.render', '_build.render');
  if (render === false || render === 'never' || render === 'link') return 'Hugo rendered no page for it';
  return undefined;
}

function toHugoPage(file: ContentFile, tree: ContentTree, config: HugoConfig): HugoPage {
  const { document, language, stem } = file;
  const isIndex = /(?:^|\/)_?index$/.test(stem);
  const isList = isIndex && !stem.endsWith('/index');
  const path = isIndex ? posix.dirname(stem).replace(/^\.$/, '') : stem;
  const folders = isList ? listPathPrefixes(path) : listPathPrefixes(path).slice(0, -1);
  let kind: HugoPlace['kind'] = 'page';
  if (isList) {
    const isTerm = folders.length > 1 && config.findTaxonomy(language, folders[0] ?? '') !== undefined;
    kind = isTerm ? 'term' : 'section';
  }

  const inherited = ['.', ...folders]
    .flatMap((folder) => findSectionIndexes(folder, language, tree))
    .flatMap((index) =>
      selectCascade(pick(index.document.front, 'cascade'), file, path === '' ? 'home' : kind),
    );
  const merged = deepMerge(
    ...selectCascade(language.values.cascade, file, kind),
    ...inherited,
    document.front,
  );
  const { date, slug } = findDate(merged, posix.basename(path), config);
  const front = slug ? { slug, ...merged } : merged;
  const place: HugoPlace = { path, kind, front, date, sections: listSections(folders, tree) };
  return {
    ...file,
    ...place,
    url: hugoUrl(place, language),
    withheld: findWithheldReason(file, front, folders, tree, config),
  };
}

/** Reads the pages of every language, and adds the files that the config ignores to `privateFiles`. */
export async function readContent(
  config: HugoConfig,
  privateFiles: Map<string, string>,
  problems: Problem[],
): Promise<HugoPage[]> {
  const files = await readContentFiles(config, privateFiles, problems);
  const sectionFiles = files.filter(({ stem }) => posix.basename(stem) === '_index');
  const bundleFiles = files.filter(({ stem }) => stem.endsWith('/index'));
  const tree: ContentTree = {
    sectionIndexes: indexBy(sectionFiles, ({ stem }) => [posix.dirname(stem)]),
    leafBundles: new Set(bundleFiles.map(({ stem }) => posix.dirname(stem))),
  };
  return files.map((file) => toHugoPage(file, tree, config));
}
