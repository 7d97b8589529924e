import { posix } from 'node:path';
import { decodePath } from '../../../src/model/url.js';
import { dateInPath } from '../../front-matter/dates.js';
import { indexBy } from '../../index-by.js';
import { type Problem, warning } from '../../problems/problem.js';
import type { ForeignCollection, ForeignPage, ForeignSite, ImportHints, Values } from '../foreign-site.js';
import { mdxBody, readMdxDocument } from '../mdx/page-body.js';
import { parseMenu } from '../source/data.js';
import { validTimeZone, splitDate } from '../source/dates.js';
import { type ForeignDocument, isMarkdown, toForeignPage, withoutExtension } from '../source/document.js';
import { findDate } from '../source/front-keys.js';
import type { Literals } from '../source/literals.js';
import type { SourceFolder } from '../source/source-folder.js';
import { cleanPath, feedAt, fillTokens, toPostfoldPattern } from '../source/urls.js';
import { BLOG_NAME, type DynamicRoute, routeFor } from './routes.js';

/** A framework whose content lies in folders, and whose routes are code. */
export interface Framework {
  /** Folders that hold posts, or a folder for each collection. */
  contentFolders: string[];
  /** A folder of those may start with `_`, though no file may. */
  readsUnderscoredFolders?: boolean;
  /** Folders whose Markdown files are routes themselves. */
  pageFolders: string[];
  /** The route of such a file, from its path with no ending. */
  pagePath?(path: string): string;
  routes: DynamicRoute[];
  /** A collection's URLs where something other than a route says. */
  patternOf?(name: string, folder: string): string | undefined;
  /** @param path within its collection, with no ending and no `/index`. */
  slugOf(path: string, front: Values): string;
  /** A post's whole URL, where its front matter says. */
  urlOf?(front: Values): string | undefined;
  trailingSlash: boolean;
  statics: Map<string, string>;
  config: Literals;
  feedUrl?: string;
}

interface Folder {
  name: string;
  folder: string;
  files: [file: string, path: string][];
}

const isPost = (path: string): boolean =>
  (isMarkdown(path) || /\.(?:mdoc|agx)$/.test(path)) && !/(?:^|\/)[_.]/.test(path);
const isPostInAnyFolder = (path: string): boolean => isPost(path.replace(/(?<=^|\/)_(?=[^/]*\/)/g, ''));

/** A folder with one post in it is that post's, and one named for a year is the blog's. */
function collectionFolders(source: SourceFolder, tops: string[], isContent: typeof isPost): Folder[] {
  const seen = new Set<string>();
  return tops.flatMap((top) => {
    const files = source
      .filesUnder(top)
      .filter(
        ([file, path]) => isContent(path) && !seen.has(file) && seen.add(file) && !/^readme\.md$/i.test(path),
      );
    const bySubfolder = indexBy(files, ([, path]) => [path.includes('/') ? (path.split('/')[0] ?? '') : '']);
    const isCollection = ([name, inner]: [string, Folder['files']]): boolean =>
      name !== '' &&
      !BLOG_NAME.test(posix.basename(top)) &&
      !/^\d/.test(name) &&
      !(inner.length === 1 && /^[^/]+\/(?:index|readme)\.\w+$/i.test(inner[0]?.[1] ?? ''));
    const own = [...bySubfolder].filter((entry) => !isCollection(entry)).flatMap(([, inner]) => inner);
    const inner = [...bySubfolder].filter(isCollection).map(([name, list]): Folder => ({
      name,
      folder: posix.join(top, name),
      files: list.map(([file, path]) => [file, path.slice(name.length + 1)]),
    }));
    return own.length > 0 ? [{ name: posix.basename(top), folder: top, files: own }, ...inner] : inner;
  });
}

function settingsIn(config: Literals): Partial<ForeignSite> {
  const addresses = ['site', 'siteUrl', 'SITE.website', 'website', 'SITE_URL', 'baseUrl', 'url', 'host'].map(
    (key) => config.text(key),
  );
  const address = addresses.find((url) =>
    /^https?:\/\/(?!localhost|(?:www\.)?example\.|github\.com)/.test(url ?? ''),
  );
  const base = config.text('base', 'pathPrefix', 'basePath')?.replace(/^\.\/.*|.*:.*/, '');
  return {
    title: config.text(
      'siteMetadata.title',
      'SITE_TITLE',
      'SITE.title',
      'siteConfig.title',
      'siteTitle',
      'title',
    ),
    description: config.text(
      'siteMetadata.description',
      'SITE_DESCRIPTION',
      'SITE.desc',
      'siteConfig.description',
      'description',
      'subtitle',
    ),
    author: config.text('author.name', 'author'),
    language: config.text('i18n.defaultLocale', 'lang', 'language', 'locale'),
    timeZone: validTimeZone(config.text('timezone')),
    address:
      base && base !== '/' ? (address ? new URL(address).origin : '') + posix.join('/', base) : address,
    menu: parseMenu(config.value('menuLinks', 'headerNavLinks', 'navLinks', 'NAV_LINKS', 'navigation')),
  };
}

export async function readRoutedSite(
  source: SourceFolder,
  hints: ImportHints,
  framework: Framework,
): Promise<ForeignSite> {
  const { routes, trailingSlash, statics, config, feedUrl } = framework;
  const problems: Problem[] = [];
  const pages: ForeignPage[] = [];
  const collections = {} as Record<string, ForeignCollection>;
  const ended = (url: string): string =>
    cleanPath(/\.html$/.test(url) ? url : trailingSlash ? `${url}/` : url.replace(/\/$/, ''));
  const add = (document: ForeignDocument, page: Omit<Parameters<typeof toForeignPage>[1], 'convert'>): void =>
    void pages.push(toForeignPage(document, { ...page, convert: (work) => mdxBody(document, source, work) }));
  const isContent = framework.readsUnderscoredFolders ? isPostInAnyFolder : isPost;
  const present = framework.contentFolders.filter((top) =>
    source.filesUnder(top).some(([, path]) => isContent(path)),
  );
  // Its posts alone may have been handed over.
  const isBare =
    present.length === 0 &&
    !framework.pageFolders.some((top) => source.filesUnder(top).some(([, path]) => isPost(path)));
  const folders = collectionFolders(source, isBare ? ['.'] : present, isContent);
  const bySize = folders.toSorted((a, b) => b.files.length - a.files.length);
  const main =
    bySize.find(({ name }) => BLOG_NAME.test(name)) ??
    bySize.find(({ name }) => !/^(?:authors?|pages?|tags|docs)$/.test(name));
  for (const { name, folder, files } of folders) {
    const isBlog = folder === main?.folder;
    const known =
      (isBlog ? hints.pattern : undefined) ??
      framework.patternOf?.(name, folder) ??
      routeFor(name, isBlog, routes);
    const isPages = /^pages?$/.test(name);
    const pattern =
      known ??
      (isPages ? '/:slug' : `/${/^(?:content|data|\.)$/.test(name) ? 'blog' : name.replace(/^_/, '')}/:slug`);
    const isTerms = /^(?:tags?|categories|authors?)$/.test(name);
    const withheld =
      !known && !isBlog && !isPages && (routes.length > 0 || name.startsWith('author'))
        ? 'no route was found that shows it'
        : undefined;
    if (!known && !withheld && !isTerms)
      problems.push(
        warning(
          { file: folder },
          `No route says where these were, so their addresses are taken to be ${pattern}.`,
          'If not, import again with --pattern. "postfold check --urls" compares them with the old sitemap.',
        ),
      );
    const collection = isBlog ? 'blog' : isPages || isTerms ? 'pages' : name;
    if (collection !== 'pages')
      collections[collection] = { pattern: toPostfoldPattern(pattern), url: pattern.replace(/\/:.*/, '') };
    for (const [file, inner] of files) {
      const document = await readMdxDocument(source, file, problems);
      const path = withoutExtension(inner);
      const slug = framework.slugOf(path.replace(/\/(?:index|readme)$/i, ''), document.front);
      const date = findDate(document.front) ?? dateInPath(path);
      const url =
        (isBlog && hints.pattern ? undefined : framework.urlOf?.(document.front)) ??
        fillTokens(pattern, { ...(date && splitDate(date)), slug, title: posix.basename(slug) });
      const list = isTerms && !withheld ? { name: name.replace(/(?<!s)$/, 's'), term: slug } : undefined;
      add(document, {
        collection,
        withheld:
          withheld ??
          (/(?:^|\/)_?(?:drafts?|unpublished|private)\//i.test(file)
            ? 'its folder is named for what is not public'
            : undefined),
        list,
        path: isTerms ? `${name}/${path}` : path,
        url: ended(decodePath(url)),
      });
    }
  }
  for (const [file, inner] of framework.pageFolders.flatMap((top) => source.filesUnder(top))) {
    if (!isPost(inner) || pages.some((page) => page.file === file)) continue;
    const path = (framework.pagePath?.(withoutExtension(inner)) ?? withoutExtension(inner)).replace(
      /\([^/]*\)\//g,
      '',
    );
    const [top = '', ...rest] = path.split('/');
    const isOfBlog = rest.length > 0 && rest.join() !== 'index' && BLOG_NAME.test(top);
    if (isOfBlog) collections.blog ??= { url: `/${top}` };
    add(await readMdxDocument(source, file, problems), {
      collection: isOfBlog ? 'blog' : 'pages',
      path: isOfBlog ? rest.join('/') : path,
      url: ended(path.replace(/(?:^|\/)index$/, '')),
    });
  }
  const tagRoute = source
    .matching(/(?:^|\/)(?:pages|app)\/(?:.*\/)?tags?[/.]\[/)[0]
    ?.replace(/^.*?(?:pages|app)\/|[/.]\[.*|\([^/]*\)\//g, '');
  return {
    ...{ ...settingsIn(config), pages, collections, staticFiles: statics, problems, mayHideComments: true },
    fileRoots: [
      ['@/', 'src'],
      ['~/', 'src'],
      ['@', 'src'],
      ['@/', '.'],
      ['', '.'],
      ['', 'src'],
    ],
    feeds: feedUrl ? [feedAt(feedUrl)] : [],
    termUrls: (taxonomy, term) =>
      taxonomy === 'tags' && tagRoute ? { page: `/${tagRoute}/${term}` } : undefined,
  };
}
