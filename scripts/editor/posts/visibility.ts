import { createSiteContext } from '../../site/context.js';
import { aliasRedirects } from '../../site/lists/redirects.js';
import type { Post, SummarizedFile } from '../../site/posts/post.js';
import { selectPosts } from '../../site/posts/select-posts.js';
import { withoutSideNotes } from '../../site/posts/side-notes.js';
import { UrlClaims } from '../../site/posts/url-claims.js';
import type { Task } from '../../engine/step.js';
import { indexBy } from '../../index-by.js';

/** From the least public to the most. */
const EXPOSURES = ['private', 'scheduled', 'unlisted', 'published'] as const;
export type Exposure = (typeof EXPOSURES)[number];

export const isMoreExposed = (exposure: Exposure, other: Exposure): boolean =>
  EXPOSURES.indexOf(exposure) > EXPOSURES.indexOf(other);

/** Each file's post. For an update, that is the post that it is added to. */
type PostsByFile = Map<string, Post>;

/**
 * What a build for readers would make of each file. It applies the build's own rules, because the dev server's site
 * shows drafts, and leaves out one of two posts that have the same address.
 */
export class Visibility {
  private readonly published: PostsByFile;
  private readonly withScheduled: PostsByFile;
  private readonly withDrafts: PostsByFile;
  private readonly byUrl: Map<string, Post[]>;

  constructor(
    files: Iterable<SummarizedFile>,
    private readonly task: Task,
  ) {
    const candidates = withoutSideNotes([...files], []);
    const select = (drafts: boolean, future: boolean): PostsByFile => {
      const { posts } = selectPosts(
        candidates,
        { ...createSiteContext(task), problems: [] },
        { drafts, future },
      );
      return new Map(posts.flatMap((post) => [post, ...post.updates].map(({ file }) => [file, post])));
    };
    this.published = select(false, false);
    this.withScheduled = select(false, true);
    this.withDrafts = select(true, true);
    this.byUrl = indexBy(this.posts, ({ url }) => [url.toLowerCase()]);
  }

  /** All posts, drafts included. */
  get posts(): Post[] {
    return [...new Set(this.withDrafts.values())];
  }

  postOf(file: string): Post | undefined {
    return this.withDrafts.get(file);
  }

  exposureOf(file: string): Exposure {
    const post = this.published.get(file);
    if (post) return post.fields.hidden ? 'unlisted' : 'published';
    return this.withScheduled.has(file) ? 'scheduled' : 'private';
  }

  /** The other posts that have this post's address. */
  postsWithSameUrl({ file, url }: Post): Post[] {
    return this.byUrl.get(url.toLowerCase())?.filter((other) => other.file !== file) ?? [];
  }

  /** The file of the post that each old address, in lower case, redirects to. */
  redirects(): Map<string, string> {
    const posts = [...new Set(this.withScheduled.values())];
    const claims = new UrlClaims(createSiteContext(this.task).config.rootFiles, []);
    for (const { url, file } of posts) claims.assign(url, { file });
    return new Map(
      aliasRedirects(posts, claims, []).map(({ from, file = '' }) => [from.toLowerCase(), file]),
    );
  }
}
