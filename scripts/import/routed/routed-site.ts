import { posix } from 'node:path';
import { decodePath } from '../../../src/model/url.js';
import { dateInPath } from '../../front-matter/dates.js';
import { type Problem, warning } from '../../problems/problem.js';
import type { ForeignCollection, ForeignPage, ForeignSite, ImportHints, Values } from '../foreign-site.js';
import { convertMdxBody, readMdxDocument } from '../mdx/page-body.js';
import { splitDate } from '../source/dates.js';
import { type ForeignDocument, toForeignPage, withoutExtension } from '../source/document.js';
import { findDate } from '../source/front-keys.js';
import type { SourceFolder } from '../source/source-folder.js';
import { cleanPath, feedAt, fillTokens, toPostfoldPattern } from '../source/urls.js';
import {
  type CollectionFolder,
  findBlogFolder,
  findCollectionFolders,
  isPostFile,
} from './collection-folders.js';
import type { Framework } from './framework.js';
import { BLOG_NAME, findRoutePattern } from './routes.js';
import { readSettings } from './settings.js';

/** How the files of one folder are imported. */
interface CollectionPlan {
  collection: string;
  pattern: string;
  /** True if the pattern came from `--pattern`, which overrides each post's front matter. */
  isPatternForced: boolean;
  /** True if each file describes a tag, a category or an author. */
  holdsTerms: boolean;
  withheld?: string;
}

const PAGES_FOLDER = /^pages?$/;
const TERMS_FOLDER = /^(?:tags?|categories|authors?)$/;
const UNPUBLISHED_FOLDER = /(?:^|\/)_?(?:drafts?|unpublished|private)\//i;
/** The aliases that templates commonly set up for imports. */
const FILE_ROOTS: ForeignSite['fileRoots'] = [
  ['@/', 'src'],
  ['~/', 'src'],
  ['@', 'src'],
  ['@/', '.'],
  ['', '.'],
  ['', 'src'],
];

function guessPattern(folderName: string): string {
  if (PAGES_FOLDER.test(folderName)) return '/:slug';
  const isGenericName = /^(?:content|data|\.)$/.test(folderName);
  return `/${isGenericName ? 'blog' : folderName.replace(/^_/, '')}/:slug`;
}

/** The path of the route that lists a tag's posts, without its parameter. */
function findTagRoute(source: SourceFolder): string | undefined {
  const [file] = source.matching(/(?:^|\/)(?:pages|app)\/(?:.*\/)?tags?[/.]\[/);
  return file?.replace(/^.*?(?:pages|app)\/|[/.]\[.*|\([^/]*\)\//g, '');
}

class RoutedSiteReader {
  readonly pages: ForeignPage[] = [];
  readonly collections: Record<string, ForeignCollection> = {};

  constructor(
    private readonly source: SourceFolder,
    private readonly hints: ImportHints,
    private readonly framework: Framework,
    private readonly problems: Problem[],
  ) {}

  async readCollection(folder: CollectionFolder, isBlog: boolean): Promise<void> {
    const plan = this.planCollection(folder, isBlog);
    const { collection, pattern, holdsTerms, withheld } = plan;
    if (collection !== 'pages') {
      this.collections[collection] = {
        pattern: toPostfoldPattern(pattern),
        url: pattern.replace(/\/:.*/, ''),
      };
    }
    const plural = folder.name.replace(/(?<!s)$/, 's');
    for (const [file, pathWithExtension] of folder.files) {
      const document = await readMdxDocument(this.source, file, this.problems);
      const path = withoutExtension(pathWithExtension);
      const slug = this.framework.toSlug(path.replace(/\/(?:index|readme)$/i, ''), document.front);
      const folderReason = UNPUBLISHED_FOLDER.test(file)
        ? 'its folder is named for what is not public'
        : undefined;
      this.addPage(document, {
        collection,
        withheld: withheld ?? folderReason,
        list: holdsTerms && !withheld ? { name: plural, term: slug } : undefined,
        path: holdsTerms ? `${folder.name}/${path}` : path,
        url: this.resolvePostUrl(document.front, path, slug, plan),
      });
    }
  }

  /** Reads the Markdown files that are routes themselves, unless a collection has taken them. */
  async readPageFolder(folder: string): Promise<void> {
    for (const [file, pathWithExtension] of this.source.filesUnder(folder)) {
      if (!isPostFile(pathWithExtension) || this.pages.some((page) => page.file === file)) continue;
      const stem = withoutExtension(pathWithExtension);
      // A folder in brackets only groups routes.
      const route = (this.framework.toPageRoute?.(stem) ?? stem).replace(/\([^/]*\)\//g, '');
      const [section = '', ...rest] = route.split('/');
      const pathInSection = rest.join('/');
      const isPost = rest.length > 0 && pathInSection !== 'index' && BLOG_NAME.test(section);
      if (isPost) this.collections.blog ??= { url: `/${section}` };
      this.addPage(await readMdxDocument(this.source, file, this.problems), {
        collection: isPost ? 'blog' : 'pages',
        path: isPost ? pathInSection : route,
        url: this.applyTrailingSlash(route.replace(/(?:^|\/)index$/, '')),
      });
    }
  }

  private planCollection({ name, folder }: CollectionFolder, isBlog: boolean): CollectionPlan {
    const { routes } = this.framework;
    const forcedPattern = isBlog ? this.hints.pattern : undefined;
    const knownPattern =
      forcedPattern ?? this.framework.findPattern?.(name, folder) ?? findRoutePattern(name, isBlog, routes);
    const pattern = knownPattern ?? guessPattern(name);
    const holdsPages = PAGES_FOLDER.test(name);
    const holdsTerms = TERMS_FOLDER.test(name);
    const needsRoute = !isBlog && !holdsPages && (routes.length > 0 || name.startsWith('author'));
    const withheld = needsRoute && !knownPattern ? 'no route was found that shows it' : undefined;
    if (!knownPattern && !withheld && !holdsTerms) {
      this.problems.push(
        warning(
          { file: folder },
          `No route says where these were, so their addresses are taken to be ${pattern}.`,
          'If not, import again with --pattern. "postfold check --urls" compares them with the old sitemap.',
        ),
      );
    }
    let collection = name;
    if (isBlog) collection = 'blog';
    else if (holdsPages || holdsTerms) collection = 'pages';
    return { collection, pattern, isPatternForced: Boolean(forcedPattern), holdsTerms, withheld };
  }

  private resolvePostUrl(front: Values, path: string, slug: string, plan: CollectionPlan): string {
    const date = findDate(front) ?? dateInPath(path);
    const explicitUrl = plan.isPatternForced ? undefined : this.framework.findExplicitUrl?.(front);
    const url =
      explicitUrl ??
      fillTokens(plan.pattern, { ...(date && splitDate(date)), slug, title: posix.basename(slug) });
    return this.applyTrailingSlash(decodePath(url));
  }

  private applyTrailingSlash(url: string): string {
    if (url.endsWith('.html')) return cleanPath(url);
    return cleanPath(this.framework.trailingSlash ? `${url}/` : url.replace(/\/$/, ''));
  }

  private addPage(
    document: ForeignDocument,
    page: Pick<ForeignPage, 'collection' | 'path' | 'url' | 'list' | 'withheld'>,
  ): void {
    this.pages.push(
      toForeignPage(document, {
        ...page,
        convert: (conversion) => convertMdxBody(document, this.source, conversion),
      }),
    );
  }
}

/** @param problems those found in the config so far. The site's further problems are added to them. */
export async function readRoutedSite(
  source: SourceFolder,
  hints: ImportHints,
  problems: Problem[],
  framework: Framework,
): Promise<ForeignSite> {
  const { staticFiles, config, feedUrl } = framework;
  const reader = new RoutedSiteReader(source, hints, framework, problems);
  const folders = findCollectionFolders(source, framework);
  const blog = findBlogFolder(folders);
  for (const folder of folders) await reader.readCollection(folder, folder.folder === blog?.folder);
  for (const folder of framework.pageFolders) await reader.readPageFolder(folder);

  const tagRoute = findTagRoute(source);
  return {
    ...readSettings(config),
    pages: reader.pages,
    collections: reader.collections,
    staticFiles,
    problems,
    mayHideComments: true,
    fileRoots: FILE_ROOTS,
    feeds: feedUrl ? [feedAt(feedUrl)] : [],
    termUrls: (taxonomy, term) =>
      taxonomy === 'tags' && tagRoute ? { page: `/${tagRoute}/${term}` } : undefined,
  };
}
