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

/** A warning, with the URL that the link asks for. A plugin's file or an owner's route may yet answer it. */
export type DeadLink = [problem: Problem, url: string];

const WITHHELD = { draft: 'a draft', future: 'not due yet', expired: 'past its expiry date' };

/** Turns a link as it was written into a URL of the site, and warns of one that leads nowhere. */
export class LinkResolver {
  readonly deadLinks: DeadLink[] = [];
  private readonly base: string;
  private readonly anchors = new Map<LinkTarget, PageAnchors>();

  constructor(
    private readonly index: PostIndex,
    private readonly finder: MediaFinder,
    private readonly site: SiteContext,
  ) {
    this.base = encodePath(site.config.basePath);
  }

  async resolve(written: string, from: LinkTarget, search: MediaSearch): Promise<ResolvedLink> {
    const url = splitUrl(written);
    if (url.path === '') return this.linkToPost(from, url, search);
    if (url.path.startsWith('/')) return this.absolute(written, url, from, search);
    const [folder = ''] = search.folders;
    // Zola's `@/` is the content folder. A post's URL is a folder, so `../other` may count from there.
    const files = url.path.startsWith('@/')
      ? [from.collectionDir, ''].map((top) => posix.join(top, url.path.slice(2)))
      : [folder, from.file.replace(MARKDOWN_ENDING, '')].map((start) => posix.join(start, url.path));
    const urls = [from.url, posix.dirname(from.url)].map((start) => tidyUrl(posix.join(start, url.path)));

    const named = files.map((file) => this.index.findByFile(file)).find(Boolean);
    if (named)
      return this.linkToPost(
        MARKDOWN_ENDING.test(url.path)
          ? named
          : (this.index.findByUrl(named.translations[from.language] ?? named.url) ?? named),
        url,
        search,
      );
    const withHash = url.fragment && this.index.findByFile(posix.join(folder, decodePath(written)));
    if (withHash) return this.linkToPost(withHash, { ...url, query: '', fragment: '' }, search);
    if (this.finder.locate(written, search.folders))
      return { href: await this.finder.publishFile(written, search) };
    const addressed = urls.map((candidate) => this.index.findByUrl(candidate)).find(Boolean);
    if (addressed) return this.linkToPost(addressed, url, search);

    const other = urls.find((candidate) => this.index.exists(candidate));
    const withheld = files.map((file) => this.index.withheldReasonOf(file)).find(Boolean);
    if (withheld) {
      const message = `The link ${quote(url.path)} leads to a post that is ${WITHHELD[withheld]}.`;
      this.site.problems.push(warning(search, message, 'Publish that post, or remove the link.'));
    } else if (
      !other &&
      !(looksLikeFile(url.path) || /(?:^|\/)\.[^./]/.test(url.path)
        ? this.finder.warnIfRefused(written, search)
        : false)
    ) {
      await this.warnOfDeadLink(url, urls[0] ?? '/', from, search);
    }
    const href =
      other && this.index.isList(other)
        ? pageHref(other, this.site.config)
        : this.base + encodePath(other ?? urls[0] ?? '/');
    return { href: href + url.query + url.fragment };
  }

  async linkToPost(
    post: LinkTarget,
    { query, fragment }: Omit<LocalUrl, 'path'>,
    search: MediaSearch,
  ): Promise<ResolvedLink> {
    return {
      href: pageHref(post.url, this.site.config) + query + (await this.checkAnchor(post, fragment, search)),
      post,
    };
  }

  private async absolute(
    written: string,
    url: LocalUrl,
    from: LinkTarget,
    search: MediaSearch,
  ): Promise<ResolvedLink> {
    const { basePath } = this.site.config;
    const path = tidyUrl(url.path);
    // Under the base path /blog, the link /blog/a is the post /blog/a if there is one.
    const isKnown = this.index.findByUrl(path) !== undefined || this.index.exists(path);
    const inSite = isKnown ? path : tidyUrl(withBasePath(path, basePath).slice(basePath.length));
    const post = this.index.findByUrl(inSite);
    const byFile =
      MARKDOWN_ENDING.test(path) && !this.index.exists(inSite)
        ? this.index.findByFile(path.slice(1))
        : undefined;
    if (byFile) return this.linkToPost(byFile, url, search);
    // It is found by another letter case or with `.html`, as a server would not find it.
    if (post && post.url !== inSite && post.url.toLowerCase() === inSite.toLowerCase().replace(/\.html$/, ''))
      return this.linkToPost(post, url, search);
    if (!post && !this.index.exists(inSite) && this.index.belongsToSite(inSite))
      await this.warnOfDeadLink(url, inSite, from, search);
    const isPage = post ? !looksLikeFile(inSite) || post.url === inSite : this.index.isList(inSite);
    const target =
      isPage && this.site.config.trailingSlash
        ? written.replace(/\/*(?:\/index\.html)?(?=[?#]|$)/, '/')
        : written;
    const href = post
      ? target.replace(/#.*/s, '') + (await this.checkAnchor(post, url.fragment, search))
      : target;
    return { href: isKnown ? this.base + href : withBasePath(href, this.base), post };
  }

  private async warnOfDeadLink(
    { path }: LocalUrl,
    asked: string,
    from: LinkTarget,
    search: MediaSearch,
  ): Promise<void> {
    const { config, task } = this.site;
    // Which routes an app has is known only as it runs.
    const mayBeRoute = path.startsWith('/') && !looksLikeFile(path);
    if (config.host && mayBeRoute && !blogRoots(config).some((root) => isBelow(asked, root))) return;
    const near =
      /\.(?!md$|markdown$|html$)[a-z]+$/i.test(path) && looksLikeFile(path)
        ? undefined
        : (await task.get(POST_NAMES)).findClosestFile(path, from.language);
    const suggestion =
      near &&
      (MARKDOWN_ENDING.test(path) ? posix.relative(search.folders[0] ?? '', near) : this.index.get(near).url);
    const mend = /^(?:www\.|[\w-]+\.(?:com|org|net|io|dev)(?:\/|$))/.test(path)
      ? `Did you mean "https://${path}"?`
      : didYouMean(suggestion, 'Correct it, or remove it.');
    const problem = warning(search, `The link ${quote(path)} leads to no post, page or file.`, mend);
    this.deadLinks.push([problem, asked]);
  }

  private async checkAnchor(post: LinkTarget, fragment: string, search: MediaSearch): Promise<string> {
    const name = decodePath(fragment.slice(1)).replace(/:~:.*/, '');
    if (name === '' || name === 'top') return fragment;
    const anchors = this.anchors.get(post) ?? (await PageAnchors.of(post, this.site.task));
    this.anchors.set(post, anchors);
    return anchors.check(name, fragment, search, this.site.problems);
  }
}
