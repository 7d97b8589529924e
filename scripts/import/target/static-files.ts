import { posix } from 'node:path';
import { DOCUMENT_ENDING } from '../../sources/file-names.js';
import type { ForeignSite } from '../foreign-site.js';
import { isMarkdown, withoutExtension } from '../source/document.js';
import { hasDotSegment, type SourceFolder } from '../source/source-folder.js';
import type { Destination } from './destination.js';
import type { Linker } from './linker.js';
import type { PlacedPage } from './placement.js';

const RESERVED_FILES = String.raw`sitemap[\w-]*\.xml|site\.css|sw\.js|service-?worker\.js`;
const RESERVED_FOLDERS = 'content|pagefind';
/** A new site makes these files itself, or would be restyled by them. */
const RESERVED_URL = new RegExp(`^/(?:${RESERVED_FILES})$|^/(?:${RESERVED_FOLDERS})/`, 'i');
/** The old site's versions of these files take the place of the generated ones. */
const OVERRIDABLE_URL = /^\/(?:robots|llms)\.txt$/;
const UNPUBLISHED_DOTFILE = /\/\.(?!well-known\/|nojekyll$)/;
const SCRIPT_ENDING = /\.[cm]?[jt]sx?$/;

export interface StaticFiles {
  /** The source files to copy, by their paths in the site. */
  copies: Map<string, string>;
  /** The reason for each source file that is not copied. */
  left: Map<string, string>;
}

/**
 * Decides which of the files that the old site served as they were go into the public folder.
 * @param isGenerated tells whether a page, a list or a feed of the new site has that URL.
 */
export function placeStaticFiles(
  site: ForeignSite,
  { config, existing, toNewUrl }: Destination,
  isGenerated: (url: string) => boolean,
): StaticFiles {
  const copies = new Map<string, string>();
  const left = new Map<string, string>();
  const publicDir = existing.survey?.site.config.publicDir ?? config.publicDir;
  const oldFeedUrls = new Set(site.feeds?.map(({ url }) => url));
  for (const [oldUrl, file] of site.staticFiles) {
    // Only the folder is converted, since a file must keep a name such as `index.html`.
    const folder = toNewUrl(posix.dirname(oldUrl)).replace(/\/$/, '');
    const url = `${folder}/${posix.basename(oldUrl)}`;
    const isTaken = isGenerated(url) && !OVERRIDABLE_URL.test(url);
    if (UNPUBLISHED_DOTFILE.test(url)) {
      left.set(file, 'Postfold publishes no dotfile');
    } else if (isTaken || RESERVED_URL.test(url) || oldFeedUrls.has(oldUrl)) {
      left.set(file, 'the new site has a file of its own there');
    } else {
      copies.set(publicDir + url, file);
    }
  }
  return { copies, left };
}

/** A page's own folder is the folder of an index file, or else the folder that is named like the page's file. */
function bundleFolder({ page, url }: PlacedPage): string {
  const isIndex = /^(?:index|readme)\./i.test(posix.basename(page.file)) && !page.list && url !== '/';
  return isIndex ? posix.dirname(page.file) : withoutExtension(page.file);
}

function isAsset(file: string): boolean {
  return (
    !isMarkdown(file) && !DOCUMENT_ENDING.test(file) && !SCRIPT_ENDING.test(file) && !hasDotSegment(file)
  );
}

/**
 * Copies the files in each page's own folder, and one level below it, whether or not the page links to them.
 * A build publishes only the files that are linked to.
 */
export function attachBundleFiles(
  pages: PlacedPage[],
  site: ForeignSite,
  source: SourceFolder,
  linker: Linker,
): void {
  const staticFiles = new Set(site.staticFiles.values());
  const pagesByFolder = new Map(pages.map((page) => [bundleFolder(page), page]));
  // The top of the source belongs to no page.
  pagesByFolder.delete('.');
  for (const file of source.files) {
    if (staticFiles.has(file) || site.privateFiles?.has(file) || !isAsset(file)) continue;
    const folder = posix.dirname(file);
    const page = pagesByFolder.get(folder) ?? pagesByFolder.get(posix.dirname(folder));
    if (page) linker.attach(file, page);
  }
}
