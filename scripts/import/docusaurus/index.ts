import { posix } from 'node:path';
import { dateInPath } from '../../front-matter/dates.js';
import { asText } from '../../front-matter/key-reader.js';
import type { Problem } from '../../problems/problem.js';
import type { ForeignPage, ForeignSite, ImportHints, ReadSite, Values } from '../foreign-site.js';
import { convertMdxBody } from '../mdx/page-body.js';
import { asItems, parseMenu, pick, pickText, asTexts } from '../source/data.js';
import { toIsoDate, splitDate } from '../source/dates.js';
import {
  type ForeignDocument,
  isMarkdown,
  toForeignPage,
  readDocument,
  withoutExtension,
} from '../source/document.js';
import { Literals } from '../source/literals.js';
import type { SourceFolder } from '../source/source-folder.js';
import { cleanPath, feedAt, fillTokens, listStaticFiles } from '../source/urls.js';
import { docSlug, postSlug } from './slugs.js';
import { Terms } from './terms.js';

/** One of the plugins that make pages of a folder. */
interface ContentPlugin {
  name: 'blog' | 'docs' | 'pages';
  folder: string;
  baseUrl: string;
  /** This is `false` if the config turns the plugin off. */
  options?: unknown;
}

interface SiteContext {
  source: SourceFolder;
  config: Values;
  hints: ImportHints;
  terms: Terms;
}

/** These keys are either rewritten or have no meaning to Postfold. */
const DOCUSAURUS_KEY = /^(?:author(?:_\w+|[A-Z]\w+)?|id|mdx|hide_\w+|sidebar_\w+|last_update)$/;

/** A plugin's options are either in a preset or in the list of plugins. */
function readPlugin(name: 'blog' | 'docs', literals: Literals, config: Values): ContentPlugin {
  const entry = asItems(config.plugins)
    .map(asItems)
    .find(([plugin]) => asText(plugin)?.endsWith(`content-${name}`));
  const options = literals.value(name) ?? entry?.[1];
  return {
    name,
    options,
    folder: pickText(options, 'path') ?? name,
    baseUrl: posix.join('/', pickText(options, 'routeBasePath') ?? name),
  };
}

function buildUrl(
  plugin: ContentPlugin,
  path: string,
  front: Values,
  date: string | undefined,
  hints: ImportHints,
): string {
  if (plugin.name === 'pages') return asText(front.slug) ?? path.replace(/(?<=^|\/)index$/, '');
  if (plugin.name === 'docs') return `${plugin.baseUrl}/${docSlug(path, front)}`;
  const slug = asText(front.slug) ?? postSlug(path);
  return hints.pattern
    ? fillTokens(hints.pattern, { ...(date && splitDate(date)), slug })
    : `${plugin.baseUrl}/${slug}`;
}

/** If `trailingSlash` is not set, each URL stays as it is. */
function applyTrailingSlash(url: string, { trailingSlash }: Values): string {
  if (trailingSlash === true) return cleanPath(`${url}/`);
  return cleanPath(trailingSlash === false ? url.replace(/\/$/, '') : url);
}

function isMdx({ file, front }: ForeignDocument, config: Values): boolean {
  const format = pickText(front, 'mdx.format') ?? pickText(config, 'markdown.format') ?? 'mdx';
  return format === 'detect' ? file.endsWith('x') : format === 'mdx';
}

function convertPage(
  document: ForeignDocument,
  path: string,
  plugin: ContentPlugin,
  site: SiteContext,
): ForeignPage {
  const { source, config, hints, terms } = site;
  const { front } = document;
  const date = toIsoDate(front.date) ?? dateInPath(path);
  const plainEntries = Object.entries(front).filter(([key]) => !DOCUSAURUS_KEY.test(key));
  return toForeignPage(document, {
    collection: plugin.name,
    path,
    front: {
      ...Object.fromEntries(plainEntries),
      date,
      lastModified: pick(front, 'last_update.date'),
      authors: terms.addAuthors(front),
      tags: terms.addTags(front),
    },
    url: applyTrailingSlash(buildUrl(plugin, path, front, date, hints), config),
    withheld: plugin.options === false ? 'the config turns its plugin off' : undefined,
    convert: (conversion) => convertMdxBody(document, source, conversion, isMdx(document, config)),
  });
}

function readBlogSettings({ baseUrl, options }: ContentPlugin, terms: Terms): Partial<ForeignSite> {
  return {
    collections: {
      blog: {
        url: baseUrl,
        title: pickText(options, 'blogTitle'),
        description: pickText(options, 'blogDescription'),
      },
    },
    feeds: ['rss.xml', 'atom.xml'].map((name) => feedAt(`${baseUrl}/${name}`, { name: 'blog' })),
    feedLimit: Number(pick(options, 'feedOptions.limit')) || undefined,
    lists: ['tags', 'archive', 'authors'].map((name) => ({ url: posix.join(baseUrl, name), list: { name } })),
    termUrls: (taxonomy, term) =>
      taxonomy === 'tags' ? { page: posix.join(baseUrl, 'tags', terms.tagPath(term)) } : undefined,
  };
}

export const readSite: ReadSite = async (source, hints) => {
  const problems: Problem[] = [];
  const literals = new Literals(source, source.matching(/^docusaurus\.config\.[cm]?[jt]s$/), problems);
  const config = literals.objects.find((object) => 'baseUrl' in object || 'presets' in object) ?? {};
  const blog = readPlugin('blog', literals, config);
  const docs = readPlugin('docs', literals, config);
  const plugins: ContentPlugin[] = [blog, docs, { name: 'pages', folder: 'src/pages', baseUrl: '/' }];
  const terms = new Terms(source, blog.folder, problems);

  const pages: ForeignPage[] = [];
  for (const plugin of plugins) {
    for (const [file, path] of source.filesUnder(plugin.folder)) {
      if (!isMarkdown(file) || /(?:^|\/)[_.]/.test(path)) continue;
      const document = await readDocument(source, file, problems);
      pages.push(convertPage(document, withoutExtension(path), plugin, { source, config, hints, terms }));
    }
  }

  const origin = pickText(config, 'url')?.replace(/\/$/, '') ?? '';
  return {
    ...readBlogSettings(blog, terms),
    pages,
    problems,
    authors: terms.authors,
    mayHideComments: true,
    title: pickText(config, 'title'),
    description: pickText(config, 'tagline'),
    address: origin + (pickText(config, 'baseUrl') ?? '/'),
    language: pickText(config, 'i18n.defaultLocale'),
    menu: parseMenu(literals.value('navbar.items')),
    staticFiles: listStaticFiles(source, ...asTexts(config.staticDirectories ?? 'static')),
    fileRoots: [
      ['@site/', '.'],
      ['pathname:///', 'static'],
      ['', blog.folder],
      ['', docs.folder],
      ['', '.'],
    ],
  };
};
