import { statSync } from 'node:fs';
import { posix } from 'node:path';
import picomatch from 'picomatch';
import { dateInPath } from '../../front-matter/dates.js';
import { asText } from '../../front-matter/key-reader.js';
import { type Problem, warning } from '../../problems/problem.js';
import type { ForeignPage, ReadSite, Values } from '../foreign-site.js';
import { guessListFromNames } from '../liquid/list-pages.js';
import { pickText, readConfig, asTexts } from '../source/data.js';
import { toTimeZone, toIsoDate, asTimeZone } from '../source/dates.js';
import {
  type ForeignDocument,
  HTML_EXTENSION,
  isMarkdown,
  OTHER_MARKUP,
  toForeignPage,
  readDocument,
  withoutExtension,
} from '../source/document.js';
import type { SourceFolder } from '../source/source-folder.js';
import { cleanPath } from '../source/urls.js';
import { container, picture } from '../text/blocks.js';
import type { Conversion } from '../text/conversion.js';
import { addSpaceToHeadings } from '../text/extras.js';
import { htmlToMarkdown } from '../text/html-to-markdown.js';
import { placeBlocks } from '../text/place-blocks.js';
import { convertHexoBody, type HexoScope } from './body.js';
import { categoryChains, hexoPostUrl, readPostName } from './permalinks.js';
import { readLists, readSettings } from './settings.js';

interface HexoSite {
  source: SourceFolder;
  config: Values;
  sourceDir: string;
  timeZone?: string;
  /** Posts by title, path and slug. This is complete by the time that a body is converted. */
  postsByName: Map<string, { url: string; title: string }>;
  chainsByCategory: Map<string, string[]>;
  problems: Problem[];
}

interface FileLocation {
  /** `posts` or `drafts`. A page has none. */
  folder?: string;
  /** The path within that folder, or within the source folder. */
  path: string;
}

const KEY_LINES = /(?:[\w"-]+ *:.*\n)(?:[^]{0,5000}?\n)??/.source;
const CLOSING_FENCE = /(-{3,}|;{3,})[ \t]*(?:\n|$)/.source;
const UNOPENED_FRONT_MATTER = new RegExp(`^(${KEY_LINES})${CLOSING_FENCE}`);

/** Hexo needs no fence above its front matter. Semicolons close JSON that has no braces. */
function withOpeningFence(text: string): string {
  const [, keys, fence] = UNOPENED_FRONT_MATTER.exec(text) ?? [];
  if (keys === undefined) return text;
  return fence?.startsWith(';') ? `{${keys}}${text.slice(keys.length + fence.length)}` : `---\n${text}`;
}

function matchesGlobs(path: string, globs: unknown): boolean {
  const patterns = asTexts(globs);
  return patterns.length > 0 && picomatch.isMatch(path, patterns);
}

/** @returns undefined for a file that Hexo copies as it is. */
async function readRenderedFile(
  file: string,
  path: string,
  { source, config, problems }: HexoSite,
): Promise<ForeignDocument | undefined> {
  const isHtml = HTML_EXTENSION.test(file);
  const isMarkup = isMarkdown(file) || isHtml || OTHER_MARKUP.test(file);
  if (!isMarkup || matchesGlobs(path, config.skip_render)) return undefined;
  const document = await readDocument(source, file, problems, withOpeningFence);
  const hasNoLayout = !document.hasFrontMatter || document.front.layout === false;
  return isHtml && hasNoLayout ? undefined : document;
}

function convertBody({ file, front, body }: ForeignDocument, site: HexoSite, conversion: Conversion): string {
  const { source, config, sourceDir, postsByName } = site;
  const codeDir = pickText(config, 'code_dir') ?? 'downloads/code';
  const scope: HexoScope = {
    findPost: (name) => postsByName.get(name) ?? postsByName.get(withoutExtension(name)),
    readCode: (path) => source.readInclude(posix.join(sourceDir, codeDir, path))?.text,
    variables: { ...front, page: front, config },
  };
  const text = front.disableNunjucks === true ? body : convertHexoBody(body, scope, conversion);
  const photos = asTexts(front.photos ?? front.photo).map((src) => picture(conversion, src, {}));
  const gallery =
    photos.length > 0 ? `${container(conversion, 'gallery', '', `\n${photos.join('\n')}`)}\n` : '';
  const markdown = HTML_EXTENSION.test(file)
    ? htmlToMarkdown(text, conversion)
    : addSpaceToHeadings(placeBlocks(text, conversion));
  return gallery + markdown;
}

/** Hexo dates an undated post by its file. */
function guessDate(file: string, { folder, path }: FileLocation, { source, problems }: HexoSite): string {
  const date = dateInPath(path) ?? statSync(source.absolute(file)).mtime.toISOString().slice(0, 10);
  if (folder === 'posts') {
    problems.push(
      warning(
        { file },
        `This post has no date, so Hexo took its file's. It gets ${date}.`,
        'Check its address.',
      ),
    );
  }
  return date;
}

function resolveDateAndUrl(
  { file, front }: ForeignDocument,
  location: FileLocation,
  site: HexoSite,
): { date?: string; url: string; slug: string } {
  const { config, timeZone } = site;
  const stem = withoutExtension(location.path);
  const { title: slug, ...tokens } = readPostName(stem, config);
  const dayInName = [tokens.year, tokens.month ?? tokens.i_month, tokens.day ?? tokens.i_day].join('-');
  const statedDate = toIsoDate(front.date, timeZone) ?? toIsoDate(dayInName);
  if (!location.folder)
    return { slug, date: statedDate, url: cleanPath(asText(front.permalink) ?? `${stem}.html`) };
  const date = statedDate ?? guessDate(file, location, site);
  const localDate = timeZone ? toTimeZone(date, timeZone) : date;
  return { slug, date, url: hexoPostUrl(slug, { ...tokens, ...front }, localDate, config) };
}

/** Converts a post or page, and records its names and categories in `site`. */
function registerPage(document: ForeignDocument, location: FileLocation, site: HexoSite): ForeignPage {
  const { front } = document;
  const { folder } = location;
  const path = withoutExtension(location.path);
  const { date, url, slug } = resolveDateAndUrl(document, location, site);
  const chains = categoryChains(front.categories ?? front.category);
  for (const chain of chains) site.chainsByCategory.set(chain.at(-1) ?? '', chain);
  if (folder === 'posts') {
    const title = asText(front.title) ?? slug;
    for (const name of [title, path, slug]) site.postsByName.set(name, { url, title });
  }
  const layout = pickText(front, 'type', 'layout') ?? '';
  const isList = !folder && /^(?:tags|categories|archives?)$/.test(layout);
  return toForeignPage(document, {
    url,
    path,
    front: {
      ...front,
      date,
      category: undefined,
      categories: chains.map((chain) => chain.at(-1)),
      sticky: front.sticky ?? (Number(front.top) > 0 || undefined),
    },
    collection: folder ? 'blog' : 'pages',
    withheld: folder === 'drafts' ? 'it is in _drafts' : undefined,
    list: isList ? guessListFromNames(layout) : undefined,
    convert: (conversion) => convertBody(document, site, conversion),
  });
}

export const readSite: ReadSite = async (source) => {
  const config = readConfig(source, source.findFirst('_config.yml', '_config.yaml', '_config.json'));
  const problems: Problem[] = [];
  const site: HexoSite = {
    source,
    config,
    problems,
    sourceDir: pickText(config, 'source_dir') ?? 'source',
    timeZone: asTimeZone(pickText(config, 'timezone')),
    postsByName: new Map(),
    chainsByCategory: new Map(),
  };
  const pages: ForeignPage[] = [];
  const staticFiles = new Map<string, string>();
  const privateFiles = new Map<string, string>();
  for (const [file, path] of source.filesUnder(site.sourceDir)) {
    if (matchesGlobs(path, config.exclude) || matchesGlobs(file, config.ignore)) {
      privateFiles.set(file, 'the config excludes it');
      continue;
    }
    const [, folder, pathInFolder = path] = /^_(posts|drafts)\/(.*)/.exec(path) ?? [];
    const hasHiddenName = /(?:^|\/)[_.]|[%~]$/.test(pathInFolder);
    if (hasHiddenName && !matchesGlobs(path, config.include)) continue;
    const document = await readRenderedFile(file, path, site);
    if (document) pages.push(registerPage(document, { folder, path: pathInFolder }, site));
    else if (!folder) staticFiles.set(`/${path}`, file);
  }
  return {
    ...readSettings(source, config, problems),
    ...readLists(config, site.chainsByCategory),
    pages,
    staticFiles,
    privateFiles,
    problems,
  };
};
