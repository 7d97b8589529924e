import { joinUrl } from '../../src/model/url.js';
import type { Config } from '../config/config.js';
import { defineStep, type Task } from '../engine/step.js';
import type { MediaFile } from '../images/media-library.js';
import { type FileSummary, SUMMARY } from '../markdown/compile-steps.js';
import type { Problem } from '../problems/problem.js';
import { PUBLIC_FILES } from '../sources/site-files.js';
import { SOURCES } from '../sources/source-list.js';
import { createSiteContext, type SiteContext } from './context.js';
import { type Feed, type FeedCopy, planFeeds } from './lists/feed-plan.js';
import { type List, pageUrls } from './lists/list.js';
import { makeLists } from './lists/make-lists.js';
import { configuredRedirects, aliasRedirects, type Redirect } from './lists/redirects.js';
import { applyEntryHooks } from './posts/entry-hooks.js';
import { findLastSiteChange, withPastDates } from './posts/last-change.js';
import { newestFirst } from './posts/order.js';
import { withPictures } from './posts/post-pictures.js';
import type { Post, SummarizedFile, WithheldReason } from './posts/post.js';
import { selectPosts } from './posts/select-posts.js';
import { withoutSideNotes } from './posts/side-notes.js';
import { withTranslations } from './posts/translations.js';
import { UrlClaims } from './posts/url-claims.js';

/** Which pages the site has, and what its lists hold. It is made from summaries alone, without any post's body. */
export interface Plan {
  readonly config: Config;
  /** All posts, including hidden ones. The newest is first. */
  readonly posts: Post[];
  /** The files that are kept out of the site, with the reason. */
  readonly withheld: ReadonlyMap<string, WithheldReason>;
  /**
   * A warning for each Markdown file that is held back as a note beside a post, or as an update whose post is missing.
   * No other problem is reported for those files.
   */
  readonly sideNoteWarnings: Problem[];
  readonly lists: ReadonlyMap<string, List>;
  /** The URLs of all pages of lists, followed by the URLs of all posts. */
  readonly urls: string[];
  readonly feeds: ReadonlyMap<string, Feed>;
  readonly feedCopies: FeedCopy[];
  readonly redirects: Redirect[];
  /** The URL of each post's Markdown, by the URL of the post. */
  readonly sourceUrls: ReadonlyMap<string, string>;
  readonly publicFiles: ReadonlySet<string>;
  /** The files that the posts' front matter refers to. */
  readonly media: MediaFile[];
  /** The fallback date for a feed, or a feed's item, whose own last change is not known. */
  readonly lastChange: string;
}

/** A post's Markdown is at `<url>.md`, unless an alias or another post has that URL. */
function chooseSourceUrl({ url }: Post, claims: UrlClaims): string {
  return url === '/' || claims.ownerOf(`${url}.md`) ? joinUrl(url, 'index.md') : `${url}.md`;
}

export async function summarizeFiles(task: Task): Promise<SummarizedFile[]> {
  const { sources } = await task.get(SOURCES);
  const summaries = await task.getAll(SUMMARY, [...sources.keys()]);
  return [...sources.values()].map((source, index) => ({
    source,
    ...(summaries[index]?.value as FileSummary),
  }));
}

/** @returns the posts that got their URL, newest first. */
function claimPostUrls(posts: Post[], claims: UrlClaims): Post[] {
  const accepted: Post[] = [];
  for (const post of posts) {
    const line = (post.fields.path ?? post.fields.slug)?.line;
    if (claims.claim(post.url, { file: post.file, line })) accepted.push(post);
  }
  return accepted.sort(newestFirst);
}

function claimListUrls(lists: List[], claims: UrlClaims, config: Config): void {
  for (const list of lists) {
    for (const url of pageUrls(list)) {
      claims.claim(url, { file: config.source.file, name: `the list "${list.title}"` });
    }
  }
}

/** Adds what plugins, dates, translations and pictures contribute to each post. */
async function completePosts(
  posts: Post[],
  context: SiteContext,
): Promise<{ posts: Post[]; media: MediaFile[] }> {
  const hooked = await applyEntryHooks(posts, context);
  const dated = withPastDates(hooked, context);
  const translated = withTranslations(dated, context);
  return withPictures(translated, context);
}

export const PLAN = defineStep<Plan>({
  name: 'plan',
  async run(task) {
    const context = createSiteContext(task);
    const { config, problems } = context;
    const sideNoteWarnings: Problem[] = [];
    const files = withoutSideNotes(await summarizeFiles(task), sideNoteWarnings);
    const selection = selectPosts(files, context);

    // The first claim to a URL wins, so posts go before lists, and lists before redirects.
    const claims = new UrlClaims(config.rootFiles, problems);
    if (config.host) claims.assign('/', { file: 'angular.json', name: "the app's home page" });
    const { posts, media } = await completePosts(claimPostUrls(selection.posts, claims), context);
    const lists = makeLists(posts, context);
    claimListUrls(lists, claims, config);
    const aliases = aliasRedirects(posts, claims, problems);
    const feeds = planFeeds(posts, lists, config);
    const { redirects, feedCopies } = configuredRedirects({ posts, lists, feeds }, claims, context);

    const postsWithSource = config.markdown.source ? posts : [];
    return {
      config,
      posts,
      withheld: selection.withheld,
      sideNoteWarnings,
      redirects: [...aliases, ...redirects],
      feedCopies,
      media,
      lists: new Map(lists.map((list) => [list.url, list])),
      urls: [...lists.flatMap(pageUrls), ...posts.map(({ url }) => url)],
      feeds,
      sourceUrls: new Map(postsWithSource.map((post) => [post.url, chooseSourceUrl(post, claims)])),
      publicFiles: await task.get(PUBLIC_FILES),
      lastChange: config.feeds ? findLastSiteChange(posts, context) : '',
    };
  },
});
