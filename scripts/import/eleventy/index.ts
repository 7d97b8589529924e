import { posix } from 'node:path';
import { decodePath } from '../../../src/model/url.js';
import { dateInPath } from '../../front-matter/dates.js';
import { asList } from '../../front-matter/key-reader.js';
import { type Problem, quote, warning } from '../../problems/problem.js';
import type { ForeignPage, ForeignSite, ImportHints, OldFeed, ReadSite, Values } from '../foreign-site.js';
import { detectListPage } from '../liquid/list-pages.js';
import type { LiquidRenderer } from '../liquid/renderer.js';
import { BLOG_NAME } from '../routed/routes.js';
import { parseMenu, deepMerge, pick, pickText } from '../source/data.js';
import { toIsoDate, splitDate } from '../source/dates.js';
import { type ForeignDocument, toForeignPage, readDocument, withoutExtension } from '../source/document.js';
import { cleanPath, feedAt, fillTokens } from '../source/urls.js';
import { convertAttributeLists } from '../text/attribute-lists.js';
import { htmlToMarkdown } from '../text/html-to-markdown.js';
import { placeBlocks } from '../text/place-blocks.js';
import { EleventyConfig } from './config.js';
import { DataCascade } from './data-cascade.js';
import { createRenderer, eleventySlug, nunjucksToLiquid } from './templates.js';

interface SiteContext {
  config: EleventyConfig;
  cascade: DataCascade;
  renderer: LiquidRenderer;
  hints: ImportHints;
}

/** A template file, with its data and its address. */
interface Template {
  document: ForeignDocument;
  /** The path within the input folder, without its extension. */
  path: string;
  data: Values;
  /** What Liquid sees while it renders the body. */
  variables: Values;
  tags: string[];
  date?: string;
  isPost: boolean;
  url: string;
  /** The permalink, if it could not be rendered. */
  unresolvedPermalink?: string;
}

const TEMPLATE_FILE = /\.(?:md|html|liquid|njk)$/;
const REPOSITORY_DOCUMENT = /^(?:readme|licen[cs]e|changelog|contributing)\./i;
/** These tags only put a post into a collection. They are not topics. */
const COLLECTION_TAG = /^(?:all|nav|posts?|blog|articles?|pages?|tagList)$/i;

function isInBlogFolder(path: string): boolean {
  const folders = path.split('/').slice(0, -1);
  const isFolderIndex = /^[^/]+\/index$/.test(path);
  return folders.some((name) => BLOG_NAME.test(name)) && !isFolderIndex;
}

/** Both `a/index` and `a/a` are served at `a/`. */
function defaultUrl(path: string): string {
  return `${path.replace(/(?:^|\/)index$/, '').replace(/(?<=^|\/)([^/]+)\/\1$/, '$1')}/`;
}

function resolveTemplate(
  document: ForeignDocument,
  inputPath: string,
  { cascade, renderer, hints }: SiteContext,
): Template {
  const layers = cascade.readLayers(document);
  const data = deepMerge(...layers);
  const tags = [...new Set(layers.flatMap((layer) => asList(layer.tags)))];
  const date = toIsoDate(data.date) ?? dateInPath(inputPath);
  const path = withoutExtension(inputPath);
  const stem = path.replace(/(?<=^|\/)\d{4}-\d\d-\d\d-(?=[^/]*$)/, '');
  const fileSlug = posix.basename(stem.replace(/(?:^|\/)index$/, '')).replace(/^\d{4}-\d\d-\d\d-/, '');
  const page = {
    fileSlug,
    filePathStem: `/${stem}`,
    date: date && new Date(date),
    inputPath: `./${document.file}`,
  };
  const variables = { ...cascade.global, ...data, page, date: page.date };

  const permalink = pickText(data, 'eleventyComputed.permalink', 'permalink');
  const rendered =
    permalink && permalink !== 'false' ? renderer.renderLine(permalink, variables)?.trim() : undefined;
  const isPost = tags.some((tag) => BLOG_NAME.test(tag)) || isInBlogFolder(path);
  const rawUrl =
    isPost && hints.pattern
      ? fillTokens(hints.pattern, { ...(date && splitDate(date)), slug: fileSlug })
      : (rendered ?? defaultUrl(path));
  const url = cleanPath(decodePath(rawUrl));
  return {
    document,
    path,
    data,
    tags,
    date,
    isPost,
    url,
    variables: { ...variables, page: { ...page, url } },
    unresolvedPermalink: rendered ? undefined : permalink,
  };
}

function detectFeed({ url, document: { body } }: Template): OldFeed | undefined {
  if (!/\.(?:xml|rss|atom)$/.test(url) || !/<(?:rss|feed)\b/.test(body)) return undefined;
  return { ...feedAt(url), format: body.includes('<rss') ? 'rss' : 'atom' };
}

function isPage({ url, data, document, unresolvedPermalink }: Template): boolean {
  const isOtherFormat = /\.(?!html$)\w{2,11}$/.test(url);
  const generatesPages = Boolean(data.pagination) && unresolvedPermalink !== undefined;
  const isUnreadableTemplate = Boolean(document.fault) && !document.file.endsWith('.md');
  return !isOtherFormat && !generatesPages && !isUnreadableTemplate;
}

function checkPermalink({ document, url, unresolvedPermalink }: Template): Problem[] {
  if (unresolvedPermalink === undefined || unresolvedPermalink === 'false') return [];
  const message = `The permalink ${quote(unresolvedPermalink)} needs the site's own code, so this is at ${url}.`;
  return [
    warning({ file: document.file }, message, 'Correct its "permalink", or import again with --pattern.'),
  ];
}

function convertPage(template: Template, { config, renderer }: SiteContext): ForeignPage {
  const { document, path, data, variables, tags, date, isPost, url } = template;
  const listPage = isPost ? undefined : detectListPage(document.body, url, data.layout);
  const hasNoOutput = data.permalink === false || pick(data, 'eleventyComputed.permalink') === false;
  return toForeignPage(document, {
    url,
    front: {
      ...data,
      date,
      tags: tags.filter((tag) => !COLLECTION_TAG.test(tag)),
      eleventyComputed: undefined,
      eleventyNavigation: undefined,
      pagination: undefined,
    },
    list: listPage?.list,
    collection: isPost ? 'blog' : 'pages',
    path: isPost ? path.replace(/^[^/]+\//, '') : path,
    withheld: hasNoOutput ? 'its permalink is false' : undefined,
    convert(conversion) {
      const engine = data.templateEngineOverride ?? config.literals.value('markdownTemplateEngine');
      const usesTemplates = engine !== false && data.templateEngineOverride !== 'md';
      const body = listPage?.body ?? document.body;
      const text = usesTemplates ? renderer.renderPage(nunjucksToLiquid(body), variables, conversion) : body;
      if (!document.file.endsWith('.md')) return htmlToMarkdown(text, conversion);
      return convertAttributeLists(placeBlocks(text, conversion), conversion);
    },
  });
}

function readSettings({ config: { literals }, cascade: { global } }: SiteContext): Partial<ForeignSite> {
  const metadata = deepMerge(global.site, global.meta, global.metadata);
  let address = pickText(metadata, 'url')?.replace(/^https?:\/\/example\.com/, '');
  const prefix = literals.text('pathPrefix');
  if (prefix && prefix !== '/') address = (URL.parse(address ?? '')?.origin ?? '') + posix.join('/', prefix);
  return {
    title: pickText(metadata, 'title', 'name'),
    description: pickText(metadata, 'description'),
    language: pickText(metadata, 'language', 'lang'),
    author: pickText(metadata, 'author.name', 'author'),
    address,
    menu: parseMenu(pick(global, 'navigation.items', 'navigation', 'nav')),
    feedLimit: Number(literals.value('collection.limit')) || undefined,
    termUrls: (taxonomy, term) =>
      taxonomy === 'tags' ? { page: `/tags/${eleventySlug(term)}/` } : undefined,
  };
}

export const readSite: ReadSite = async (source, hints) => {
  const problems: Problem[] = [];
  const config = new EleventyConfig(source, problems);
  const cascade = new DataCascade(source, config.dataFolder, problems);
  const site: SiteContext = { config, cascade, renderer: createRenderer(config), hints };
  const staticFiles = config.findPassthroughFiles();
  const copiedFiles = new Set(staticFiles.values());
  const isIgnored = config.createIgnoreMatcher();

  const pages: ForeignPage[] = [];
  const privateFiles = new Map<string, string>();
  const pluginFeedPath = config.literals.text('outputPath');
  const feeds = pluginFeedPath ? [feedAt(pluginFeedPath)] : [];
  for (const [file, path] of source.filesUnder(config.inputFolder)) {
    if (isIgnored(file) && !copiedFiles.has(file)) {
      privateFiles.set(file, 'an ignore file names it');
      continue;
    }
    if (!TEMPLATE_FILE.test(file) || /(?:^|\/)\./.test(path) || config.isInReservedFolder(file)) continue;
    const document = await readDocument(source, file, problems);
    if (!document.hasFrontMatter && (copiedFiles.has(file) || REPOSITORY_DOCUMENT.test(path))) continue;

    const template = resolveTemplate(document, path, site);
    const feed = detectFeed(template);
    if (feed) feeds.push(feed);
    if (!isPage(template)) continue;
    if (!hints.pattern) problems.push(...checkPermalink(template));
    pages.push(convertPage(template, site));
  }
  return {
    ...readSettings(site),
    pages,
    privateFiles,
    staticFiles,
    problems,
    feeds,
    mayHideComments: true,
    fileRoots: [
      ['', config.inputFolder],
      ['', '.'],
    ],
  };
};
