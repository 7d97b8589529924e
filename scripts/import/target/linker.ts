import { posix } from 'node:path';
import { decodePath, encodePath, hasHostOrScheme, looksLikeFile, tidyUrl } from '../../../src/model/url.js';
import { splitUrl } from '../../site/local-url.js';
import type { ForeignSite } from '../foreign-site.js';
import { isMarkdown } from '../source/document.js';
import type { SourceFolder } from '../source/source-folder.js';
import { PICTURE_FILE } from '../text/call.js';
import type { Destination } from './destination.js';
import { LinkTargets, pathsBeside } from './link-targets.js';
import type { OldList } from './old-lists.js';
import type { PlacedPage } from './placement.js';

export interface BrokenLink {
  file: string;
  line: number;
  link: string;
}

/** A link that leads into the old site. */
interface OldLink {
  /** The link as its author typed it. */
  original: string;
  path: string;
  query: string;
  fragment: string;
  /** True if the link names the old site's host. */
  hasHost: boolean;
  /** True if the link is used as a file, as the source of a picture is. */
  isFile: boolean;
}

const DOWNLOADABLE_FILE = /\.(?:pdf|mp[34]|m4a|webm|mov)$/i;
const EXTENSION_OTHER_THAN_HTML = /\.(?!html?$)\w+$/;

const withoutWww = (host: string): string => host.replace(/^www\./, '');

/** True if the link works in the new site as it is, so that it can stay as its author typed it. */
function isUnchanged({ original, path, query, hasHost }: OldLink, target: string): boolean {
  return (
    !hasHost &&
    !original.includes('\\') &&
    tidyUrl(decodePath(target)) === tidyUrl(posix.normalize(path)) &&
    target.startsWith('/') === path.startsWith('/') &&
    (query === '' || target.startsWith('/'))
  );
}

function rewriteLink(link: OldLink, target: string): string {
  if (isUnchanged(link, target)) return link.original;
  // A relative target is an attached file, which takes no query.
  const query = target.startsWith('/') ? link.query : '';
  // If the target's name has a `#`, then what looked like a fragment was a part of that name.
  const fragment = target.includes('%23') ? '' : link.fragment;
  return target + query + fragment;
}

/** Finds what each link meant on the old site, and rewrites it for the new site. */
export class Linker {
  readonly brokenLinks: BrokenLink[] = [];
  /** The old site's own pictures that the source lacks, with the place where each is used. */
  remotePictures: BrokenLink[] = [];
  private readonly targets: LinkTargets;
  private readonly oldBasePath: string;
  private readonly oldHost?: string;

  constructor(
    private readonly site: ForeignSite,
    source: SourceFolder,
    pages: PlacedPage[],
    private readonly destination: Destination,
    oldLists: OldList[],
  ) {
    const address = URL.parse(site.address ?? '/', 'http://-');
    this.oldBasePath = decodePath(address?.pathname ?? '').replace(/\/$/, '');
    this.oldHost = address?.host === '-' ? undefined : address?.host;
    this.targets = new LinkTargets(site, source, pages, destination, oldLists);
  }

  /** The source files that are copied beside pages, by their paths in the site. */
  get attachments(): Map<string, string> {
    return this.targets.attachments;
  }

  /** Has a source file copied for a page, even if no link leads to it. */
  attach(file: string, page: PlacedPage): void {
    this.targets.attach(file, page);
  }

  isOwnHost(host: string): boolean {
    const ownHosts = [this.oldHost ?? '', ...(this.site.pictureHosts ?? [])];
    return ownHosts.some((ownHost) => withoutWww(ownHost) === withoutWww(host));
  }

  /** @param from the page that has the link. It is undefined for the config, whose paths count from the root. */
  relink(original: string, isFile: boolean, from?: PlacedPage): string {
    const link = this.parse(original, isFile);
    if (!link) return original;
    const target = this.resolve(link, from);
    if (target !== undefined) return rewriteLink(link, target);
    this.reportMissing(link, from);
    return this.rebase(link);
  }

  /** The result is undefined for a link that stays within its page, leads to another site or can't be parsed. */
  private parse(original: string, isFile: boolean): OldLink | undefined {
    if (original === '' || /^[#?]/.test(original)) return undefined;
    const hasFileRoot = this.site.fileRoots?.some(([start]) => start !== '' && original.startsWith(start));
    if (hasFileRoot || !hasHostOrScheme(original)) {
      const withSlashes = original.replace(/\\(?=\w)/g, '/');
      return { ...splitUrl(withSlashes), original, isFile, hasHost: false };
    }
    const url = URL.parse(original, 'https://-');
    if (!url || !this.isOwnHost(url.host)) return undefined;
    return { ...splitUrl(url.pathname + url.search + url.hash), original, isFile, hasHost: true };
  }

  private isInBasePath(path: string): boolean {
    return `${path}/`.startsWith(`${this.oldBasePath}/`);
  }

  private resolve(link: OldLink, from: PlacedPage | undefined): string | undefined {
    const { original, path, query, isFile } = link;
    if (link.hasHost) {
      const isPageWithQuery = query !== '' && !looksLikeFile(path);
      if (!this.isInBasePath(path) || isPageWithQuery) return undefined;
      return this.findTarget(path, isFile, from);
    }
    const target = this.findTarget(path, isFile, from);
    if (target !== undefined || !original.includes('#')) return target;
    // The `#` may be a part of a file's name.
    return this.findTarget(decodePath(original), isFile, from);
  }

  private findTarget(path: string, isFile: boolean, from: PlacedPage | undefined): string | undefined {
    const isAbsolute = path.startsWith('/');
    const bare = path.replace(/^(?:\.\.?\/)+/, '');
    const belowBase =
      isAbsolute && this.isInBasePath(path) ? [path.slice(this.oldBasePath.length) || '/'] : [];

    const pageUrl = from?.page.url ?? '/';
    const urls = isAbsolute
      ? [...belowBase, path]
      : [posix.join(pageUrl.replace(/[^/]*$/, ''), path), posix.join(pageUrl, path), posix.join('/', bare)];
    const nearbyPaths = isAbsolute ? [] : pathsBeside(from?.page.file ?? '', path);
    const rootedPaths = this.pathsBelowFileRoots([...belowBase, bare]);
    if (isMarkdown(path)) rootedPaths.push(bare);

    // A link that names a file is tried as a path first, and any other link as a URL.
    let target: string | undefined;
    if (isFile || EXTENSION_OTHER_THAN_HTML.test(path)) {
      const mediaFolder = from?.page.mediaFolder;
      if (mediaFolder) target = this.targets.findByPath([posix.join(mediaFolder, path)], from);
      target ??= this.targets.findByPath(nearbyPaths, from) ?? this.targets.findByUrl(urls, from);
    } else {
      target = this.targets.findByUrl(urls, from) ?? this.targets.findByPath(nearbyPaths, from);
    }
    target ??= this.targets.findByPath(rootedPaths, from);
    if (!isAbsolute) target ??= this.targets.findByName(bare, from);
    return target;
  }

  /** Replaces a start such as `@/` with the folder of the source that it stands for. */
  private pathsBelowFileRoots(paths: string[]): string[] {
    return (this.site.fileRoots ?? []).flatMap(([start, folder]) =>
      paths
        .filter((path) => path.startsWith(start))
        .map((path) => posix.join(folder, path.slice(start.length))),
    );
  }

  private reportMissing(link: OldLink, from: PlacedPage | undefined): void {
    const { original, path, query, hasHost, isFile } = link;
    const place = {
      file: from?.page.file ?? '',
      line: from?.conversion.lineOf(posix.basename(original)) ?? 1,
      link: original,
    };
    const isMedia = isFile || PICTURE_FILE.test(path) || DOWNLOADABLE_FILE.test(path);
    if (hasHost && isMedia) {
      this.remotePictures.push(place);
    } else if (!hasHost || (this.isInBasePath(path) && query === '')) {
      this.brokenLinks.push(place);
    }
  }

  /** Keeps a link whose target is unknown pointing at the same address, since Postfold adds its own base path. */
  private rebase({ original, path, query, fragment, hasHost, isFile }: OldLink): string {
    const { toNewUrl } = this.destination;
    if (hasHost || !path.startsWith('/')) return original;
    if (this.oldBasePath === '' && toNewUrl('/') === '/') return original;

    const isInBasePath = this.isInBasePath(path);
    if (!isInBasePath && this.oldHost && !isFile) return `https://${this.oldHost}${original}`;
    const oldPath = isInBasePath ? path.slice(this.oldBasePath.length) : path;
    return encodePath(toNewUrl(oldPath)) + query + fragment;
  }
}
