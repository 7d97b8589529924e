import { posix } from 'node:path';
import { encodePath, looksLikeFile, tidyUrl } from '../../../src/model/url.js';
import { indexBy } from '../../index-by.js';
import type { ForeignSite } from '../foreign-site.js';
import { pick, asTexts } from '../source/data.js';
import { isMarkdown, withoutExtension } from '../source/document.js';
import { hasDotSegment, type SourceFolder } from '../source/source-folder.js';
import { PICTURE_FILE } from '../text/call.js';
import { isPublicPage } from './convert-pages.js';
import type { Destination } from './destination.js';
import { toSafePath } from './file-names.js';
import type { OldList } from './old-lists.js';
import type { PlacedPage } from './placement.js';
import { hasSameContent } from './write-files.js';

/** Links to these work in the new site, whether or not the importer found them in the old one. */
const DEFAULT_LIST_URL = /^\/(?:tags|categories|feed\.xml|atom\.xml|sitemap\.xml)$/;
const PAGE_ENDINGS = ['.md', '.mdx', '/index.md', '/index.mdx'];

/** Gives a key that is the same for all spellings of a page's URL. */
function toUrlKey(url: string): string {
  return tidyUrl(url)
    .replace(/\.html?$/, '')
    .toLowerCase();
}

function toNameKey(path: string): string {
  return posix.basename(path).toLowerCase().replace(/\.md$/, '');
}

/** Of several pages with one key, a page's own URL wins over an alias, and a withheld page loses to any other. */
function indexByUrl(pages: PlacedPage[]): Map<string, PlacedPage> {
  const withheldFirst = pages.toSorted((a, b) => Number(!a.page.withheld) - Number(!b.page.withheld));
  const pagesByUrl = new Map<string, PlacedPage>();
  for (const placed of withheldFirst) {
    const aliases = asTexts(pick(placed.page.front, 'aliases', 'redirect_from'));
    for (const alias of aliases) pagesByUrl.set(toUrlKey(alias), placed);
  }
  for (const placed of withheldFirst) pagesByUrl.set(toUrlKey(placed.page.url), placed);
  return pagesByUrl;
}

/** Markdown that is not a page may be private, and so may a config, a data file or a dotfile. */
function isSafeToAttach(file: string): boolean {
  if (isMarkdown(file) || posix.basename(file).startsWith('.')) return false;
  if (PICTURE_FILE.test(file)) return true;
  return file.includes('/') && !hasDotSegment(file) && !/^(?:_data|config)\//.test(file);
}

/** A file in or below a page's folder stays beside the page. Any other file goes into `assets/`. */
function preferredTarget(file: string, from: PlacedPage | undefined): string {
  if (from) {
    const folder = posix.dirname(from.page.file);
    const relative = posix.relative(folder, file);
    if (folder !== '.' && relative && !relative.startsWith('../')) {
      return posix.join(posix.dirname(from.target), toSafePath(relative));
    }
  }
  return `assets/${toSafePath(file.replace(/^(?:src\/)?assets\//, ''))}`;
}

/**
 * Looks up the old site's pages and files, and gives the link to each in the new site.
 * The parameter `from` is the page that has the link. It is undefined for a link in the config.
 */
export class LinkTargets {
  /** The source files that are copied beside pages, by their paths in the site. */
  readonly attachments = new Map<string, string>();
  private readonly targetsByFile = new Map<string, string>();
  private readonly pagesByFile: Map<string, PlacedPage>;
  private readonly pagesByUrl: Map<string, PlacedPage>;
  private readonly staticUrlsByFile: Map<string, string>;
  private readonly staticUrlsByLowerCase: Map<string, string>;
  private readonly publicFilesByName: Map<string, string[]>;
  private readonly listUrls: Set<string>;

  constructor(
    private readonly site: ForeignSite,
    private readonly source: SourceFolder,
    pages: PlacedPage[],
    private readonly destination: Destination,
    oldLists: OldList[],
  ) {
    this.pagesByFile = new Map(source.isOneFile ? [] : pages.map((placed) => [placed.page.file, placed]));
    this.pagesByUrl = indexByUrl(pages);
    this.listUrls = new Set(oldLists.map(({ url }) => tidyUrl(url)));

    const staticFiles = [...site.staticFiles];
    this.staticUrlsByFile = new Map(staticFiles.map(([url, file]) => [file, url]));
    this.staticUrlsByLowerCase = new Map(
      staticFiles.map(([url]) => [url.normalize('NFC').toLowerCase(), url]),
    );

    const pictures = [...this.staticUrlsByFile.keys()].filter((file) => PICTURE_FILE.test(file));
    const publicPages = pages.filter(isPublicPage).map(({ page }) => page.file);
    this.publicFilesByName = indexBy([...pictures, ...publicPages], (file) => [toNameKey(file)]);
  }

  /** Gives the link to the first of these old URLs at which something was served. */
  findByUrl(urls: string[], from: PlacedPage | undefined): string | undefined {
    return urls.map((url) => this.linkToUrl(url, from)).find(Boolean);
  }

  /** Gives the link to the first of these source paths that has a page or a file. Each file found is attached. */
  findByPath(paths: string[], from: PlacedPage | undefined): string | undefined {
    return paths.map((path) => this.linkToPath(path, from)).find(Boolean);
  }

  /**
   * Finds a file by the end of its path alone, as a theme's include or a vault does.
   * The file must have been public, and no other public file may match.
   */
  findByName(path: string, from: PlacedPage | undefined): string | undefined {
    const ending = `/${path}`.toLowerCase();
    const matches = (this.publicFilesByName.get(toNameKey(ending)) ?? []).filter(
      (file) => file.toLowerCase().endsWith(ending) || file.toLowerCase().endsWith(`${ending}.md`),
    );
    return matches.length === 1 ? this.findByPath(matches, from) : undefined;
  }

  /** Adds a source file to those that are copied, and gives the relative link to the copy. */
  attach(file: string, from: PlacedPage | undefined): string {
    let target = this.targetsByFile.get(file);
    if (target === undefined) {
      const canReuse = (path: string): boolean =>
        from?.isAlreadyImported === true || hasSameContent(path, this.source.absolute(file));
      target = this.destination.fileNames.reserve(preferredTarget(file, from), canReuse);
      this.targetsByFile.set(file, target);
      this.attachments.set(target, file);
    }
    return encodePath(posix.relative(posix.dirname(from?.target ?? '.'), target));
  }

  private linkToUrl(url: string, from: PlacedPage | undefined): string | undefined {
    const staticUrl =
      this.staticUrlsByLowerCase.get(url.toLowerCase()) ??
      this.staticUrlsByLowerCase.get(posix.join(url, 'index.html').toLowerCase());
    const page = this.pagesByUrl.get(toUrlKey(url));
    const namesStaticFile = staticUrl !== undefined && looksLikeFile(url);
    if (page && !namesStaticFile) return this.linkToPage(page);
    if (staticUrl !== undefined || this.isListUrl(tidyUrl(url))) {
      return encodePath(this.destination.toNewUrl(staticUrl ?? url));
    }
    return looksLikeFile(url) ? this.linkToBundleFile(url, from) : undefined;
  }

  private isListUrl(url: string): boolean {
    return url === '/' || this.listUrls.has(url) || DEFAULT_LIST_URL.test(url);
  }

  /** The files in a page's own folder were served below that page's URL. */
  private linkToBundleFile(url: string, from: PlacedPage | undefined): string | undefined {
    for (let parent = posix.dirname(url); parent.length > 1; parent = posix.dirname(parent)) {
      const pageFile = this.pagesByUrl.get(toUrlKey(parent))?.page.file;
      if (!pageFile) continue;
      const link = this.findByPath(pathsBeside(pageFile, url.slice(parent.length)), from);
      if (link) return link;
    }
    return undefined;
  }

  private linkToPath(path: string, from: PlacedPage | undefined): string | undefined {
    if (path.startsWith('../')) return undefined;
    const stem = path.replace(/\/$/, '');
    const file = this.source.findFirst(path, ...PAGE_ENDINGS.map((ending) => stem + ending));
    if (file === undefined || this.site.privateFiles?.has(file)) return undefined;

    const page = this.pagesByFile.get(file);
    if (page) return this.linkToPage(page);
    const staticUrl = this.staticUrlsByFile.get(file);
    if (staticUrl !== undefined) return encodePath(this.destination.toNewUrl(staticUrl));
    return isSafeToAttach(file) ? this.attach(file, from) : undefined;
  }

  private linkToPage({ url }: PlacedPage): string {
    const needsSlash = this.destination.config.trailingSlash && !/\/$|\.html$/.test(url);
    return encodePath(url) + (needsSlash ? '/' : '');
  }
}

/** A page's relative path may count from the page's folder, or from a folder that is named like the page. */
export function pathsBeside(pageFile: string, path: string): string[] {
  return [posix.join(posix.dirname(pageFile), path), posix.join(withoutExtension(pageFile), path)];
}
