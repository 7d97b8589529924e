import { posix } from 'node:path';
import { slug as headingId } from 'github-slugger';
import type { Picture } from '../../../src/model/entry.js';
import { decodePath, encodePath, looksLikeFile } from '../../../src/model/url.js';
import { escapeHtml, openingTag } from '../../markdown/html/serialize.js';
import type { ImageReference, Reference, WikiReference } from '../../markdown/references.js';
import { unwrapProblems } from '../../problems/problem.js';
import { fullAddress } from '../addresses.js';
import type { SiteContext } from '../context.js';
import { PLAN } from '../plan.js';
import type { MediaFinder, MediaSearch } from '../posts/media-finder.js';
import { LinkResolver, type ResolvedLink } from './link-resolver.js';
import type { PostIndex, LinkTarget } from './post-index.js';
import { POST_NAMES } from './post-names.js';
import { renderQueryList } from './query-list.js';

/** A piece of HTML; one with URLs of this site in it is told what goes before them. */
export type Replacement = string | ((origin: string) => string);

function imageTag(
  { src, srcset, width, height }: Picture,
  attributes: Record<string, string>,
  sizes: string,
): Replacement {
  // An author who gives one side gets the other in proportion.
  const scale = Number(attributes.width) / (width ?? NaN) || Number(attributes.height) / (height ?? NaN) || 1;
  const size =
    width && height ? { width: Math.round(width * scale), height: Math.round(height * scale) } : {};
  const shown = size.width && size.width < 688 ? `(min-width: ${size.width}px) ${size.width}px, 92vw` : sizes;
  return (origin) =>
    openingTag('img', {
      src: fullAddress(src, origin),
      srcset: srcset
        ?.split(', ')
        .map((candidate) => fullAddress(candidate, origin))
        .join(', '),
      sizes: srcset && shown,
      ...size,
      alt: '',
      ...attributes,
    });
}

/** Turns one post's references into HTML with the URLs of other posts and of published files. */
export class BodyLinker {
  readonly resolver: LinkResolver;
  /** The URLs of the posts that it links to. */
  readonly linkedUrls = new Set<string>();

  constructor(
    private readonly post: LinkTarget,
    private readonly index: PostIndex,
    private readonly finder: MediaFinder,
    private readonly site: SiteContext,
  ) {
    this.resolver = new LinkResolver(index, finder, site);
  }

  /** @param file the post's, or that of one of its updates. */
  async link(file: string, references: Reference[]): Promise<Replacement[]> {
    const folders = [posix.dirname(file), file.replace(/\.\w+$/, '')];
    const pieces: Replacement[] = [];
    for (const reference of references) {
      try {
        pieces.push(
          await this.fill(reference, { file, line: reference.line, owner: this.post.url, folders }),
        );
      } catch (cause) {
        this.site.problems.push(...unwrapProblems(cause));
        // It may be a file that was saved in mid-build.
        this.site.task.isVolatile = true;
        pieces.push('');
      }
    }
    return pieces;
  }

  private async fill(reference: Reference, search: MediaSearch): Promise<Replacement> {
    const { post, linkedUrls: targets } = this;
    if (reference.kind === 'query') {
      const plan = await this.site.task.get(PLAN);
      return (origin) => renderQueryList(reference.steps, post, [...targets], plan, origin);
    }
    if (reference.kind === 'wiki') return this.wiki(reference, search);
    const url = this.asFilePath(reference.url, post, search);
    if (reference.kind === 'image') return this.image({ ...reference, url }, search);
    const link: ResolvedLink =
      reference.kind === 'link'
        ? await this.resolver.resolve(url, post, search)
        : { href: await this.finder.publishFile(url, search) };
    if (link.post) targets.add(link.post.url);
    return (origin) => escapeHtml(fullAddress(link.href, origin));
  }

  /** Hugo and Zola reach the file of another post by that post's URL, which may differ from its folder. */
  private asFilePath(url: string, from: LinkTarget, { folders }: MediaSearch): string {
    if (
      !url.startsWith('../') ||
      !looksLikeFile(url) ||
      url.endsWith('.md') ||
      this.finder.locate(url, folders)
    )
      return url;
    const other = this.index.findByUrl(posix.dirname(posix.join(from.url, decodePath(url))));
    return other?.isMain
      ? posix.join(
          encodePath(posix.relative(folders[0] ?? '', posix.dirname(other.file))),
          posix.basename(url),
        )
      : url;
  }

  private async image(
    { url, attributes }: Omit<ImageReference, 'kind' | 'line'>,
    search: MediaSearch,
  ): Promise<Replacement> {
    return imageTag(
      await this.finder.publishPicture(url, '', search),
      attributes,
      this.site.config.images.sizes,
    );
  }

  private async wiki({ target, label, text }: WikiReference, search: MediaSearch): Promise<Replacement> {
    const [name = '', heading] = target.split('#');
    const anchor =
      (href: string): Replacement =>
      (origin) =>
        `${openingTag('a', { href: fullAddress(href, origin) })}${escapeHtml(label || target.replace(/^#/, '').replace('#', ' › '))}</a>`;
    const named =
      name === ''
        ? this.post.file
        : (await this.site.task.get(POST_NAMES)).findFile(name, this.post.language);
    if (named !== undefined) {
      const post = this.index.get(named);
      const fragment = heading ? `#${headingId(heading)}` : '';
      this.linkedUrls.add(post.url);
      return anchor((await this.resolver.linkToPost(post, { query: '', fragment }, search)).href);
    }
    const file = /\.\w+$/.test(name)
      ? (this.finder.locate(encodePath(name), search.folders)?.file ?? this.finder.findByName(name))
      : undefined;
    if (file === undefined) return escapeHtml(text);
    const url = encodePath(file);
    const fromRoot = { ...search, folders: [''] };
    if (!text.startsWith('!') || !/\.(?:jpe?g|jfif|png|gif|webp|avif|svg)$/i.test(file))
      return anchor(await this.finder.publishFile(url, fromRoot));
    const width = /^(\d+)(?:x\d+)?$/.exec(label)?.[1];
    return this.image(
      { url, attributes: { loading: 'lazy', ...(width ? { width } : { alt: label }) } },
      fromRoot,
    );
  }
}
