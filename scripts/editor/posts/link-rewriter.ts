import { posix } from 'node:path';
import { unescape } from 'node:querystring';
import { encodePath } from '../../../src/model/url.js';
import { COMPILED } from '../../markdown/compile-steps.js';
import type { QueryReference, Reference } from '../../markdown/references.js';
import { createSiteContext } from '../../site/context.js';
import { LinkResolver } from '../../site/links/link-resolver.js';
import { normalizeName, POST_INDEX, type PostIndex } from '../../site/links/post-index.js';
import { MediaFinder } from '../../site/posts/media-finder.js';
import type { Post } from '../../site/posts/post.js';
import { MARKDOWN_ENDING } from '../../sources/file-names.js';
import { describeSource } from '../../sources/find-sources.js';
import { splitPost } from '../text/split-post.js';
import type { Inventory } from './inventory.js';
import type { MovePlan } from './move-plan.js';
import { replaceLinkTargets } from './replace-link-targets.js';
import { respell, type Spelling } from './respell.js';

type Link = Exclude<Reference, QueryReference>;

/** What a build uses to find the target of a link. */
interface Resolvers {
  postIndex: PostIndex;
  mediaFinder: MediaFinder;
  linkResolver: LinkResolver;
}

const URL_ENDINGS = ['', '.html', '/index.html', '.md'];

const withoutEnding = (file: string): string => file.replace(MARKDOWN_ENDING, '');
const writtenTargetOf = (link: Link): string => (link.kind === 'wiki' ? link.target : link.url);

/** Finds the links to what is about to move as a build does, and rewrites each in the form that it has. */
export class LinkRewriter {
  /** @param newUrls has the new URL of each post that gets one, by the post's old path. */
  constructor(
    private readonly inventory: Inventory,
    private readonly moves: MovePlan,
    private readonly newUrls: Map<string, string>,
  ) {}

  /** @returns how to change each file that has such links. */
  async plan(): Promise<Map<string, (text: string) => string>> {
    const { task, site } = this.inventory;
    const context = createSiteContext(task);
    const postIndex = await task.get(POST_INDEX);
    const mediaFinder = await MediaFinder.open(context);
    const resolvers = {
      postIndex,
      mediaFinder,
      linkResolver: new LinkResolver(postIndex, mediaFinder, context),
    };
    const changes = new Map<string, (text: string) => string>();
    for (const post of site.posts) {
      for (const { file } of [post, ...post.updates]) {
        const change = await this.planFile(file, post, resolvers);
        if (change) changes.set(file, change);
      }
    }
    return changes;
  }

  /** The new value for the picture in a post's front matter, if that picture moves. */
  newPicturePathOf({ file, fields }: Post): string | undefined {
    const written = fields.image?.value ?? '';
    const path = posix.join(posix.dirname(file), written);
    const rewritten = respell(written, [[path, this.moves.newPathOf(path)]], String);
    return rewritten === written ? undefined : rewritten;
  }

  /** @param file is the post's own file, or one of its updates. */
  private async planFile(
    file: string,
    post: Post,
    resolvers: Resolvers,
  ): Promise<((text: string) => string) | undefined> {
    const urls = new Map<string, string>();
    const wikiNames = new Map<string, string>();
    const compiled = await this.inventory.task.get(COMPILED, file);
    for (const link of compiled.body?.references ?? []) {
      if (link.kind === 'query') continue;
      const written = writtenTargetOf(link);
      const spellings = await this.findTargetSpellings(link, file, post, resolvers);
      const rewritten = respell(written, spellings, link.kind === 'wiki' ? String : encodePath);
      if (rewritten === written) continue;
      if (link.kind === 'wiki') wikiNames.set(written, rewritten);
      else urls.set(written, rewritten);
    }
    if (urls.size === 0 && wikiNames.size === 0) return undefined;
    return (text) => {
      const { head, body } = splitPost(text);
      return head + replaceLinkTargets(body, urls, wikiNames);
    };
  }

  /** The ways to refer to a link's target, before and after the moves. With none, the link stays as it is. */
  private async findTargetSpellings(
    link: Link,
    file: string,
    post: Post,
    { postIndex, mediaFinder, linkResolver }: Resolvers,
  ): Promise<Spelling[]> {
    const written = writtenTargetOf(link);
    const name = written.split('#')[0] ?? '';
    if (name === '') return [];
    const folders = [posix.dirname(file), withoutEnding(file)];
    const mediaFile = name.startsWith('/') ? undefined : mediaFinder.locate(name, folders)?.file;

    let targetPost: Post | undefined;
    if (link.kind === 'wiki') {
      targetPost = this.inventory.postOf(this.inventory.names.findFile(name, post.locale.language) ?? '');
      if (targetPost && this.isLastingTitle(name, targetPost)) return [];
    } else if (link.kind === 'link') {
      // Two files may differ only in letter case or Unicode form, and the site then has just one of them.
      const exactPath = posix.join(posix.dirname(file), unescape(name));
      if (this.inventory.files.has(exactPath)) return [[exactPath, this.moves.newPathOf(exactPath)]];
      if (!mediaFile) {
        const place = { file, line: link.line, folders };
        const resolved = await linkResolver.resolve(written, postIndex.get(post.file), place);
        targetPost = this.inventory.postOf(resolved?.post?.file ?? '');
      }
    }
    if (mediaFile !== undefined) return [[mediaFile, this.moves.newPathOf(mediaFile)]];
    return targetPost ? this.listSpellings(targetPost) : [];
  }

  /** A rename does not change a post's title, unless the post has none and its file name stands in. */
  private isLastingTitle(name: string, { file, meta, fields }: Post): boolean {
    const hasTitle = (fields.title ?? this.inventory.files.get(file)?.text?.title) !== undefined;
    return hasTitle && normalizeName(meta.title) === normalizeName(name);
  }

  private listSpellings({ file, url, collection, source }: Post): Spelling[] {
    const newFile = this.moves.newPathOf(file);
    const newUrl = this.newUrls.get(file) ?? url;
    if (newFile === file && newUrl === url) return [];
    const newSlug = describeSource(newFile, collection, this.inventory.site.config).slug;
    return [
      [file, newFile],
      [withoutEnding(file), withoutEnding(newFile)],
      ...URL_ENDINGS.map((ending): Spelling => [url + ending, newUrl + ending]),
      [posix.join(collection.dir, source.slug), posix.join(collection.dir, newSlug)],
    ];
  }
}
