import { posix } from 'node:path';
import picomatch from 'picomatch';
import { decodePath } from '../../../src/model/url.js';
import { isRecord } from '../../config/is-record.js';
import { dateInPath } from '../../front-matter/dates.js';
import { asList, asText } from '../../front-matter/key-reader.js';
import { type Problem, quote, warning } from '../../problems/problem.js';
import type { ForeignPage, OldFeed, ReadSite, Values } from '../foreign-site.js';
import { type CustomTagHandler, LiquidRenderer } from '../liquid/renderer.js';
import { detectListPage } from '../liquid/list-pages.js';
import { BLOG_NAME } from '../routed/routes.js';
import {
  parseMenu,
  deepMerge,
  pick,
  pickText,
  readData,
  readDataFolder,
  recordOf,
  textsOf,
} from '../source/data.js';
import { isoDate, splitDate } from '../source/dates.js';
import { toForeignPage, readDocument, withoutExtension } from '../source/document.js';
import { Literals } from '../source/literals.js';
import type { SourceFolder } from '../source/source-folder.js';
import { asciiSlug } from '../source/transliterate.js';
import { cleanPath, feedAt, fillTokens, staticFilesIn } from '../source/urls.js';
import { convertAttributeLists } from '../text/attribute-lists.js';
import { htmlToMarkdown } from '../text/html-to-markdown.js';
import { placeBlocks } from '../text/place-blocks.js';
import { readArguments } from '../text/tags.js';

const TEMPLATE = /\.(?:md|html|liquid|njk)$/;
const DATA_ENDINGS = [
  'json',
  'yaml',
  'yml',
  '11tydata.json',
  '11tydata.yaml',
  '11tydata.js',
  '11tydata.cjs',
  '11tydata.mjs',
];
/** They put a post into a collection, and were no topics. */
const COLLECTION_TAG = /^(?:all|nav|posts?|blog|articles?|pages?|tagList)$/i;

/** Nunjucks is close enough to Liquid for what a post has of it. */
const asLiquid = (template: string): string =>
  template.replace(/(?<=\{%-?\s*)(?:set(?=\s+\w+\s*=)|elif\b)/g, (word) =>
    word === 'set' ? 'assign' : 'elsif',
  );

const eleventySlug = (text: unknown): string =>
  asciiSlug((asText(text) ?? '').replaceAll('&', ' and ').replace(/(?<=[a-z\d])['’](?=[ts]\b)/gi, ''));

function dataAt(source: SourceFolder, stem: string, problems: Problem[]): Values[] {
  return DATA_ENDINGS.flatMap((ending) => source.find(`${stem}.${ending}`) ?? []).map((file) =>
    file.endsWith('js')
      ? (new Literals(source, [file], problems).objects[0] ?? {})
      : recordOf(readData(source, file, problems)),
  );
}

function passedThrough(source: SourceFolder, config: Literals, input: string): Map<string, string> {
  const pairs = config.calls
    .filter(({ name }) => name === 'addPassthroughCopy')
    .flatMap(({ values: [given] }): (readonly [string, unknown])[] =>
      isRecord(given) ? Object.entries(given) : textsOf(given).map((path) => [path, undefined] as const),
    );
  const urlOf = (file: string): string =>
    posix.join('/', file.startsWith(`${input}/`) ? file.slice(input.length) : file);
  return new Map(
    pairs.flatMap(([written, target]) => {
      const path = posix.join(written, '.').replace(/^\//, '');
      const url = asText(target);
      if (!/[*{]/.test(path)) return [...staticFilesIn(source, [path, url ?? urlOf(path)])];
      return source.files
        .filter((file) => picomatch.isMatch(file, path))
        .map((file) => [url ? posix.join('/', url, posix.basename(file)) : urlOf(file), file] as const);
    }),
  );
}

function ignoring(source: SourceFolder, config: Literals, input: string): (file: string) => boolean {
  const lines = ['.eleventyignore', '.gitignore', `${input}/.eleventyignore`].flatMap((name) =>
    source.has(name)
      ? source
          .text(name)
          .split('\n')
          .map((line) => line.trim())
          .filter((line) => /^[^#!]/.test(line))
          .map((line) => posix.join(posix.dirname(name), line))
      : [],
  );
  const added = config.calls.flatMap(({ name, values }) => (name === 'add' ? textsOf(values[0]) : []));
  const globs = [...lines, ...added]
    .map((path) => posix.join(path, '.').replace(/^\/|\/$/g, ''))
    .flatMap((glob) => [glob, `${glob}/**`]);
  return globs.length > 0 ? picomatch(globs, { dot: true }) : () => false;
}

export const readSite: ReadSite = async (source, hints) => {
  const problems: Problem[] = [];
  const pages: ForeignPage[] = [];
  const kept = new Map<string, string>();
  const feeds: OldFeed[] = [];
  const config = new Literals(
    source,
    source.matching(/^(?:\.eleventy|eleventy\.config)\.[cm]?js$/),
    problems,
  );
  const folderOf = (key: string, setter: string): string | undefined =>
    config.text(`dir.${key}`) ?? asText(config.calls.find(({ name }) => name === setter)?.values[0]);
  const input = posix.join(folderOf('input', 'setInputDirectory') ?? '.', '.');
  const dataFolder = posix.join(input, folderOf('data', 'setDataDirectory') ?? '_data');
  const workshop = [
    dataFolder,
    config.text('dir.output') ?? '_site',
    ...[
      folderOf('includes', 'setIncludesDirectory') ?? '_includes',
      config.text('dir.layouts') ?? '_includes',
    ].map((name) => posix.join(input, name)),
  ];
  const global = readDataFolder(source, dataFolder, problems);
  for (const [file, path] of source.filesUnder(dataFolder))
    if (/^[\w-]+\.[cm]?js$/.test(path))
      global[withoutExtension(path)] = new Literals(source, [file], problems).objects[0];
  const statics = passedThrough(source, config, input);
  const isIgnored = ignoring(source, config, input);
  const copied = new Set(statics.values());
  const filters = {
    url: String,
    htmlBaseUrl: String,
    absoluteUrl: String,
    safe: (text: unknown) => text,
    slugify: eleventySlug,
    slug: eleventySlug,
  };
  const include: CustomTagHandler = ({ name, words }, scope) => {
    const found = /^(?:include|render)$/.test(name)
      ? source.readInclude(
          ...['', '.liquid', '.html'].map(
            (ending) => `${workshop[2] ?? ''}/${readArguments(words).positional[0] ?? ''}${ending}`,
          ),
        )
      : undefined;
    return found && scope.render(asLiquid(found.text)).trim();
  };
  const templates = new LiquidRenderer(include, filters);
  const folderData = new Map<string, Values[]>();
  for (const [file, inner] of source.filesUnder(input)) {
    if (isIgnored(file) && !copied.has(file)) kept.set(file, 'an ignore file names it');
    if (
      kept.has(file) ||
      !TEMPLATE.test(file) ||
      /(?:^|\/)\./.test(inner) ||
      workshop.some((folder) => file.startsWith(`${posix.join(folder, '.')}/`))
    )
      continue;
    const document = await readDocument(source, file, problems);
    if (
      !document.hasFrontMatter &&
      (copied.has(file) || /^(?:readme|licen[cs]e|changelog|contributing)\./i.test(inner))
    )
      continue;
    const above = posix
      .dirname(file)
      .split('/')
      .map((_, index, parts) => parts.slice(0, index + 1).join('/'));
    for (const folder of above)
      if (!folderData.has(folder))
        folderData.set(folder, dataAt(source, `${folder}/${posix.basename(folder)}`, problems));
    const layers = [
      ...above.flatMap((folder) => folderData.get(folder) ?? []),
      ...dataAt(source, withoutExtension(file), problems),
      document.front,
    ];
    const given = deepMerge(...layers);
    const path = withoutExtension(inner);
    const tags = [...new Set(layers.flatMap((layer) => asList(layer.tags)))];
    const stem = path.replace(/(?<=^|\/)\d{4}-\d\d-\d\d-(?=[^/]*$)/, '');
    const fileSlug = posix.basename(stem.replace(/(?:^|\/)index$/, '')).replace(/^\d{4}-\d\d-\d\d-/, '');
    const date = isoDate(given.date) ?? dateInPath(inner);
    const page = { fileSlug, filePathStem: `/${stem}`, date: date && new Date(date), inputPath: `./${file}` };
    const variables = { ...global, ...given, page, date: page.date };
    const template = pickText(given, 'eleventyComputed.permalink', 'permalink');
    const rendered =
      template && template !== 'false' ? templates.line(template, variables)?.trim() : undefined;
    const isBlog =
      tags.some((tag) => BLOG_NAME.test(tag)) ||
      (inner
        .split('/')
        .slice(0, -1)
        .some((name) => BLOG_NAME.test(name)) &&
        !/^[^/]+\/index$/.test(path));
    const usual = `${path.replace(/(?:^|\/)index$/, '').replace(/(?<=^|\/)([^/]+)\/\1$/, '$1')}/`;
    const url = cleanPath(
      decodePath(
        isBlog && hints.pattern
          ? fillTokens(hints.pattern, { ...(date && splitDate(date)), slug: fileSlug })
          : (rendered ?? usual),
      ),
    );
    if (/\.(?:xml|rss|atom)$/.test(url) && /<(?:rss|feed)\b/.test(document.body))
      feeds.push({ ...feedAt(url), format: document.body.includes('<rss') ? 'rss' : 'atom' });
    if (
      /\.(?!html$)\w{2,11}$/.test(url) ||
      (given.pagination && !rendered && template) ||
      (document.fault && !file.endsWith('.md'))
    )
      continue;
    if (template && template !== 'false' && !rendered && !hints.pattern)
      problems.push(
        warning(
          { file },
          `The permalink ${quote(template)} needs the site's own code, so this is at ${url}.`,
          'Correct its "permalink", or import again with --pattern.',
        ),
      );
    const listed = isBlog ? undefined : detectListPage(document.body, url, given.layout);
    const front = {
      ...given,
      date,
      tags: tags.filter((tag) => !COLLECTION_TAG.test(tag)),
      eleventyComputed: undefined,
      eleventyNavigation: undefined,
      pagination: undefined,
    };
    const isUnwritten = [given.permalink, pick(given, 'eleventyComputed.permalink')].includes(false);
    pages.push(
      toForeignPage(document, {
        ...{
          url,
          front,
          list: listed?.list,
          collection: isBlog ? 'blog' : 'pages',
          path: isBlog ? path.replace(/^[^/]+\//, '') : path,
        },
        withheld: isUnwritten ? 'its permalink is false' : undefined,
        convert(work) {
          const isTemplate =
            (given.templateEngineOverride ?? config.value('markdownTemplateEngine') ?? true) !== false &&
            given.templateEngineOverride !== 'md';
          const body = listed?.body ?? document.body;
          const text = isTemplate
            ? templates.page(asLiquid(body), { ...variables, page: { ...page, url } }, work)
            : body;
          return file.endsWith('.md')
            ? convertAttributeLists(placeBlocks(text, work), work)
            : htmlToMarkdown(text, work);
        },
      }),
    );
  }
  const about = deepMerge(global.site, global.meta, global.metadata);
  const address = pickText(about, 'url')?.replace(/^https?:\/\/example\.com/, '');
  const prefix = config.text('pathPrefix');
  const feed = config.text('outputPath');
  return {
    ...{
      pages,
      privateFiles: kept,
      staticFiles: statics,
      problems,
      mayHideComments: true,
      feeds: feed ? [feedAt(feed), ...feeds] : feeds,
      fileRoots: [
        ['', input],
        ['', '.'],
      ],
    },
    ...{
      title: pickText(about, 'title', 'name'),
      description: pickText(about, 'description'),
      language: pickText(about, 'language', 'lang'),
      author: pickText(about, 'author.name', 'author'),
    },
    address:
      prefix && prefix !== '/' ? (URL.parse(address ?? '')?.origin ?? '') + posix.join('/', prefix) : address,
    menu: parseMenu(pick(global, 'navigation.items', 'navigation', 'nav')),
    feedLimit: Number(config.value('collection.limit')) || undefined,
    termUrls: (taxonomy, term) =>
      taxonomy === 'tags' ? { page: `/tags/${eleventySlug(term)}/` } : undefined,
  };
};
