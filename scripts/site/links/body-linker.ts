import { posix } from 'node:path';
import { slug as headingId } from 'github-slugger';
import type { Picture } from '../../../src/model/entry.js';
import { decodePath, encodePath, looksLikeFile } from '../../../src/model/url.js';
import { escapeHtml, openingTag } from '../../markdown/html/serialize.js';
import type { Reference, WikiReference } from '../../markdown/references.js';
import { problemsOrRethrow } from '../../problems/problem.js';
import { fullAddress } from '../addresses.js';
import type { SiteContext } from '../context.js';
import { PLAN } from '../plan.js';
import type { MediaFinder, MediaSearch } from '../posts/media-finder.js';
import { LinkResolver, type ResolvedLink } from './link-resolver.js';
import type { PostIndex, LinkTarget } from './post-index.js';
import { POST_NAMES } from './post-names.js';
import { renderQueryList } from './query-list.js';

/**
 * The HTML that replaces a reference. If it has URLs of this site, it is a function of the origin to put before
 * them.
 */
export type Replacement = string | ((origin: string) => string);

/** The width of the text column in pixels. A narrower picture gets a `sizes` attribute of its own. */
const COLUMN_WIDTH = 688;
const IMAGE_ENDING = /\.(?:jpe?g|jfif|png|gif|webp|avif|svg)$/i;
/** A size in place of a label, as in `![[plan.png|300]]` or `![[plan.png|300x200]]`. */
const WIKI_IMAGE_SIZE = /^(\d+)(?:x\d+)?$/;

/** An author who gives one side of a picture gets the other in proportion. */
function displaySize(
  { width, height }: Picture,
  attributes: Record<string, string>,
): { width?: number; height?: number } {
  if (!width || !height) return {};
  const scale = Number(attributes.width) / width || Number(attributes.height) / height || 1;
  return { width: Math.round(width * scale), height: Math.round(height * scale) };
}

function wikiLinkTag(href: string, { target, label }: WikiReference): Replacement {
  const text = label || target.replace(/^#/, '').replace('#', ' › ');
  return (origin) => `${openingTag('a', { href: fullAddress(href, origin) })}${escapeHtml(text)}</a>`;
}

function imageTag(picture: Picture, attributes: Record<string, string>, defaultSizes: string): Replacement {
  const { src, srcset } = picture;
  const size = displaySize(picture, attributes);
  const sizes =
    size.width && size.width < COLUMN_WIDTH
      ? `(min-width: ${size.width}px) ${size.width}px, 92vw`
      : defaultSizes;
  return (origin) =>
    openingTag('img', {
      src: fullAddress(src, origin),
      srcset: srcset
        ?.split(', ')
        .map((candidate) => fullAddress(candidate, origin))
        .join(', '),
      sizes: srcset && sizes,
      ...size,
      alt: '',
      ...attributes,
    });
}

/** Turns one post's references into HTML with the URLs of other posts and of published files. */
export class BodyLinker {
  readonly resolver: LinkResolver;
  /** The URLs of the posts that this post links to. */
  readonly linkedUrls = new Set<string>();

  constructor(
    private readonly post: LinkTarget,
    private readonly index: PostIndex,
    private readonly finder: MediaFinder,
    private readonly context: SiteContext,
  ) {
    this.resolver = new LinkResolver(index, finder, context);
  }

  /** @param file is the file of the post, or of one of its updates. */
  async link(file: string, references: Reference[]): Promise<Replacement[]> {
    const folders = [posix.dirname(file), file.replace(/\.\w+$/, '')];
    const replacements: Replacement[] = [];
    for (const reference of references) {
      const search = { file, line: reference.line, owner: this.post.url, folders };
      try {
        replacements.push(await this.renderReference(reference, search));
      } catch (cause) {
        this.context.problems.push(...problemsOrRethrow(cause));
        // The cause may be a file that was saved during the build, so the failure must not be cached.
        this.context.task.isVolatile = true;
        replacements.push('');
      }
    }
    return replacements;
  }

  private async renderReference(reference: Reference, search: MediaSearch): Promise<Replacement> {
    const { post, linkedUrls } = this;
    if (reference.kind === 'query') {
      const plan = await this.context.task.get(PLAN);
      return (origin) => renderQueryList(reference.steps, post, [...linkedUrls], plan, origin);
    }
    if (reference.kind === 'wiki') return this.renderWikiLink(reference, search);
    const url = this.toFilePath(reference.url, search);
    if (reference.kind === 'image') return this.renderImage(url, reference.attributes, search);
    const link: ResolvedLink =
      reference.kind === 'link'
        ? await this.resolver.resolve(url, post, search)
        : { href: await this.finder.publishFile(url, search) };
    if (link.post) linkedUrls.add(link.post.url);
    return (origin) => escapeHtml(fullAddress(link.href, origin));
  }

  /**
   * Hugo and Zola refer to a file of another post through that post's URL, which may differ from its folder.
   * Such a URL is turned into a path between the folders. Any other URL is returned as it is.
   */
  private toFilePath(url: string, { folders }: MediaSearch): string {
    const mayBeFileOfOtherPost = url.startsWith('../') && looksLikeFile(url) && !url.endsWith('.md');
    if (!mayBeFileOfOtherPost || this.finder.locate(url, folders)) return url;
    const otherPost = this.index.findByUrl(posix.dirname(posix.join(this.post.url, decodePath(url))));
    if (!otherPost?.isMain) return url;
    const otherFolder = posix.relative(folders[0] ?? '', posix.dirname(otherPost.file));
    return posix.join(encodePath(otherFolder), posix.basename(url));
  }

  private async renderImage(
    url: string,
    attributes: Record<string, string>,
    search: MediaSearch,
  ): Promise<Replacement> {
    const picture = await this.finder.publishPicture(url, '', search);
    return imageTag(picture, attributes, this.context.config.images.sizes);
  }

  /** A wiki link names a post or an attachment. If it names neither, it stays text. */
  private async renderWikiLink(reference: WikiReference, search: MediaSearch): Promise<Replacement> {
    const [name = '', heading] = reference.target.split('#');
    const postFile =
      name === ''
        ? this.post.file
        : (await this.context.task.get(POST_NAMES)).findFile(name, this.post.language);
    if (postFile !== undefined) {
      const post = this.index.get(postFile);
      const fragment = heading ? `#${headingId(heading)}` : '';
      this.linkedUrls.add(post.url);
      const { href } = await this.resolver.linkToPost(post, { query: '', fragment }, search);
      return wikiLinkTag(href, reference);
    }
    const attachment = this.findAttachment(name, search);
    if (attachment === undefined) return escapeHtml(reference.text);
    return this.renderAttachment(attachment, reference, search);
  }

  private findAttachment(name: string, { folders }: MediaSearch): string | undefined {
    if (!/\.\w+$/.test(name)) return undefined;
    return this.finder.locate(encodePath(name), folders)?.file ?? this.finder.findByName(name);
  }

  private async renderAttachment(
    file: string,
    reference: WikiReference,
    search: MediaSearch,
  ): Promise<Replacement> {
    const url = encodePath(file);
    const searchFromRoot = { ...search, folders: [''] };
    const isEmbeddedImage = reference.text.startsWith('!') && IMAGE_ENDING.test(file);
    if (!isEmbeddedImage) return wikiLinkTag(await this.finder.publishFile(url, searchFromRoot), reference);
    const width = WIKI_IMAGE_SIZE.exec(reference.label)?.[1];
    const attributes: Record<string, string> = { loading: 'lazy' };
    if (width) attributes.width = width;
    else attributes.alt = reference.label;
    return this.renderImage(url, attributes, searchFromRoot);
  }
}
