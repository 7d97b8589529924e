import { posix } from 'node:path';
import { decodePath, encodePath, isBelow, looksLikeFile, tidyUrl } from '../../../src/model/url.js';
import { type Problem, quote, warning } from '../../problems/problem.js';
import { didYouMean } from '../../problems/suggest.js';
import { MARKDOWN_ENDING } from '../../sources/file-names.js';
import { pageHref } from '../addresses.js';
import type { SiteContext } from '../context.js';
import { blogRoots } from '../guest.js';
import { type LocalUrl, splitUrl, withBasePath } from '../local-url.js';
import type { MediaFinder, MediaSearch } from '../posts/media-finder.js';
import { PageAnchors } from './anchors.js';
import type { PostIndex, LinkTarget } from './post-index.js';
import { POST_NAMES } from './post-names.js';

export interface ResolvedLink {
  href: string;
  post?: LinkTarget;
}

/** A warning, with the URL that the link asks for. A plugin's file or a route of the app may still turn up there. */
export type DeadLink = [problem: Problem, url: string];

const WITHHELD_DESCRIPTIONS = { draft: 'a draft', future: 'not due yet', expired: 'past its expiry date' };

const DOTFILE_SEGMENT = /(?:^|\/)\.[^./]/;
const NON_PAGE_ENDING = /\.(?!md$|markdown$|html$)[a-z]+$/i;
const COMMON_DOMAIN = /^[\w-]+\.(?:com|org|net|io|dev)(?:\/|$)/;
/** Matches at the end of a URL's path, and takes any slashes and `/index.html` there. */
const PATH_END = /\/*(?:\/index\.html)?(?=[?#]|$)/;

/** A link that is being resolved. */
interface Link {
  /** The URL as the author wrote it. */
  written: string;
  url: LocalUrl;
  /** The post that has the link. */
  from: LinkTarget;
  search: MediaSearch;
}

/** The files that a relative link may mean, in order. */
function candidateFiles({ url, from, search }: Link): string[] {
  // In Zola, `@/` stands for the content folder.
  if (url.path.startsWith('@/'))
    return [from.collectionDir, ''].map((root) => posix.join(root, url.path.slice(2)));
  // A post's URL acts as a folder, so `../other` may also start from the file's path without its ending.
  const starts = [search.folders[0] ?? '', from.file.replace(MARKDOWN_ENDING, '')];
  return starts.map((start) => posix.join(start, url.path));
}

/** The URLs that a relative link may mean, in order. */
function candidateUrls({ url, from }: Link): [string, string] {
  return [tidyUrl(posix.join(from.url, url.path)), tidyUrl(posix.join(posix.dirname(from.url), url.path))];
}

/**
 * True if a path differs from a post's URL only in letter case or by `.html`. A server would not find the post
 * there.
 */
function isMisspeltUrl(path: string, post: LinkTarget): boolean {
  return post.url !== path && post.url.toLowerCase() === path.toLowerCase().replace(/\.html$/, '');
}

/** Turns a link as it was written into a URL of the site, and warns if it leads nowhere. */
export class LinkResolver {
  readonly deadLinks: DeadLink[] = [];
  private readonly encodedBase: string;
  private readonly anchors = new Map<LinkTarget, PageAnchors>();

  constructor(
    private readonly index: PostIndex,
    private readonly finder: MediaFinder,
    private readonly context: SiteContext,
  ) {
    this.encodedBase = encodePath(context.config.basePath);
  }

  async resolve(written: string, from: LinkTarget, search: MediaSearch): Promise<ResolvedLink> {
    const url = splitUrl(written);
    if (url.path === '') return this.linkToPost(from, url, search);
    const link = { written, url, from, search };
    return url.path.startsWith('/') ? this.resolveAbsolute(link) : this.resolveRelative(link);
  }

  async linkToPost(
    post: LinkTarget,
    { query, fragment }: Omit<LocalUrl, 'path'>,
    search: MediaSearch,
  ): Promise<ResolvedLink> {
    const checkedFragment = await this.checkAnchor(post, fragment, search);
    return { href: pageHref(post.url, this.context.config) + query + checkedFragment, post };
  }

  /** Tries a post's file, then any other file, then a post's URL, and then any other URL of the site. */
  private async resolveRelative(link: Link): Promise<ResolvedLink> {
    const { written, url, from, search } = link;
    const { index } = this;
    const files = candidateFiles(link);
    const postByFile = files.map((file) => index.findByFile(file)).find(Boolean);
    if (postByFile) {
      const namesExactFile = MARKDOWN_ENDING.test(url.path);
      const post = namesExactFile ? postByFile : this.preferTranslation(postByFile, from.language);
      return this.linkToPost(post, url, search);
    }
    if (url.fragment) {
      // The "#" may be a character of the file's name.
      const post = index.findByFile(posix.join(search.folders[0] ?? '', decodePath(written)));
      if (post) return this.linkToPost(post, { query: '', fragment: '' }, search);
    }
    if (this.finder.locate(written, search.folders)) {
      return { href: await this.finder.publishFile(written, search) };
    }

    const urls = candidateUrls(link);
    const postByUrl = urls.map((candidate) => index.findByUrl(candidate)).find(Boolean);
    if (postByUrl) return this.linkToPost(postByUrl, url, search);

    const existingUrl = urls.find((candidate) => index.exists(candidate));
    const withheldReason = files.map((file) => index.findWithheldReason(file)).find(Boolean);
    if (withheldReason) {
      const message = `The link ${quote(url.path)} leads to a post that is ${WITHHELD_DESCRIPTIONS[withheldReason]}.`;
      this.context.problems.push(warning(search, message, 'Publish that post, or remove the link.'));
    } else if (!existingUrl) {
      const mayBeFile = looksLikeFile(url.path) || DOTFILE_SEGMENT.test(url.path);
      const isRefused = mayBeFile && this.finder.warnIfRefused(written, search);
      if (!isRefused) await this.recordDeadLink(link, urls[0]);
    }
    const href =
      existingUrl && index.isList(existingUrl)
        ? pageHref(existingUrl, this.context.config)
        : this.encodedBase + encodePath(existingUrl ?? urls[0]);
    return { href: href + url.query + url.fragment };
  }

  private preferTranslation(post: LinkTarget, language: string): LinkTarget {
    return this.index.findByUrl(post.translations[language] ?? post.url) ?? post;
  }

  /** An absolute link keeps the form that its author gave it, wherever a server would answer that. */
  private async resolveAbsolute(link: Link): Promise<ResolvedLink> {
    const { written, url, search } = link;
    const { index } = this;
    const { basePath, trailingSlash } = this.context.config;
    const path = tidyUrl(url.path);
    // Under the base path /blog, the link /blog/a means the post /blog/a if there is one, and otherwise /a.
    const existsAsWritten = index.findByUrl(path) !== undefined || index.exists(path);
    const siteUrl = existsAsWritten ? path : tidyUrl(withBasePath(path, basePath).slice(basePath.length));

    if (MARKDOWN_ENDING.test(path) && !index.exists(siteUrl)) {
      const postByFile = index.findByFile(path.slice(1));
      if (postByFile) return this.linkToPost(postByFile, url, search);
    }
    const post = index.findByUrl(siteUrl);
    if (post && isMisspeltUrl(siteUrl, post)) return this.linkToPost(post, url, search);
    if (!post && !index.exists(siteUrl) && index.belongsToSite(siteUrl))
      await this.recordDeadLink(link, siteUrl);

    const isPage = post ? !looksLikeFile(siteUrl) || post.url === siteUrl : index.isList(siteUrl);
    let href = isPage && trailingSlash ? written.replace(PATH_END, '/') : written;
    if (post) href = href.replace(/#.*/s, '') + (await this.checkAnchor(post, url.fragment, search));
    return { href: existsAsWritten ? this.encodedBase + href : withBasePath(href, this.encodedBase), post };
  }

  private async recordDeadLink(link: Link, requestedUrl: string): Promise<void> {
    const { config } = this.context;
    const { path } = link.url;
    // The routes of an app around the blog are known only while it runs, so a link outside the blog may be right.
    const mayBeRoute = path.startsWith('/') && !looksLikeFile(path);
    if (config.host && mayBeRoute && !blogRoots(config).some((root) => isBelow(requestedUrl, root))) return;

    const suggestion = await this.suggestPost(link);
    const lacksScheme = path.startsWith('www.') || COMMON_DOMAIN.test(path);
    const hint = lacksScheme
      ? `Did you mean "https://${path}"?`
      : didYouMean(suggestion, 'Correct it, or remove it.');
    const problem = warning(link.search, `The link ${quote(path)} leads to no post, page or file.`, hint);
    this.deadLinks.push([problem, requestedUrl]);
  }

  /** Suggests the post with the closest name: as a file if the link names a file, and otherwise as a URL. */
  private async suggestPost({ url: { path }, from, search }: Link): Promise<string | undefined> {
    if (NON_PAGE_ENDING.test(path) && looksLikeFile(path)) return undefined;
    const names = await this.context.task.get(POST_NAMES);
    const file = names.findClosestFile(path, from.language);
    if (!file) return undefined;
    return MARKDOWN_ENDING.test(path)
      ? posix.relative(search.folders[0] ?? '', file)
      : this.index.get(file).url;
  }

  private async checkAnchor(post: LinkTarget, fragment: string, search: MediaSearch): Promise<string> {
    // What follows ":~:" is a text fragment, which names no anchor.
    const name = decodePath(fragment.slice(1)).replace(/:~:.*/, '');
    if (name === '' || name === 'top') return fragment;
    const anchors = this.anchors.get(post) ?? (await PageAnchors.load(post, this.context.task));
    this.anchors.set(post, anchors);
    return anchors.check(name, fragment, search, this.context.problems);
  }
}
