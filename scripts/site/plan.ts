import { joinUrl } from '../../src/model/url.js';
import type { Config } from '../config/config.js';
import { defineStep, type Task } from '../engine/step.js';
import type { MediaFile } from '../images/media-library.js';
import { type FileSummary, SUMMARY } from '../markdown/compile-steps.js';
import type { Problem } from '../problems/problem.js';
import { PUBLIC_FILES } from '../sources/site-files.js';
import { SOURCES } from '../sources/source-list.js';
import { contextOf } from './context.js';
import { type Feed, type FeedCopy, planFeeds } from './lists/feed-plan.js';
import { type List, makeLists, pageUrls } from './lists/lists.js';
import { configuredRedirects, aliasRedirects, type Redirect } from './lists/redirects.js';
import { applyEntryHooks } from './posts/entry-hooks.js';
import { lastChangeOf, withPastDates } from './posts/last-change.js';
import { newestFirst } from './posts/order.js';
import { withPictures } from './posts/post-pictures.js';
import type { Post, SummarizedFile, WithheldReason } from './posts/post.js';
import { selectPosts } from './posts/select-posts.js';
import { withoutSideNotes } from './posts/side-notes.js';
import { withTranslations } from './posts/translations.js';
import { UrlClaims } from './posts/url-claims.js';

/** Which pages the site has and what its lists hold. It is made of summaries alone, and knows no body. */
export interface Plan {
  readonly config: Config;
  /** Newest first, hidden ones too. */
  readonly posts: Post[];
  /** The files that are kept out of the site, with the reason. */
  readonly withheld: ReadonlyMap<string, WithheldReason>;
  /** A warning for each Markdown file that is no post. Nothing else is said of those. */
  readonly sideNoteWarnings: Problem[];
  readonly lists: ReadonlyMap<string, List>;
  /** Of each page of a list, then of each post. */
  readonly urls: string[];
  readonly feeds: ReadonlyMap<string, Feed>;
  readonly feedCopies: FeedCopy[];
  readonly redirects: Redirect[];
  /** Where each post's Markdown is published, by its URL. */
  readonly sourceUrls: ReadonlyMap<string, string>;
  readonly publicFiles: ReadonlySet<string>;
  /** What the posts' front matter refers to. */
  readonly media: MediaFile[];
  /** The date of a feed, or an item of one, whose own last change is not known. */
  readonly lastChange: string;
}

/** An alias or another post may have the usual place. */
function sourceUrlOf({ url }: Post, claims: UrlClaims): string {
  return url === '/' || claims.ownerOf(`${url}.md`) ? joinUrl(url, 'index.md') : `${url}.md`;
}

export async function summarizedFiles(task: Task): Promise<SummarizedFile[]> {
  const { sources } = await task.get(SOURCES);
  const summaries = await task.getAll(SUMMARY, [...sources.keys()]);
  return [...sources.values()].map((source, index) => ({
    source,
    ...(summaries[index]?.value as FileSummary),
  }));
}

export const PLAN = defineStep<Plan>({
  name: 'plan',
  async run(task) {
    const context = contextOf(task);
    const { config, problems } = context;
    const sideNotes: Problem[] = [];
    const { posts: selected, withheld } = selectPosts(
      withoutSideNotes(await summarizedFiles(task), sideNotes),
      context,
    );
    const claims = new UrlClaims(config.rootFiles, problems);
    if (config.host) claims.assign('/', { file: 'angular.json', name: "the app's home page" });
    const placed = selected
      .filter(({ url, file, fields }) =>
        claims.claim(url, { file, line: (fields.path ?? fields.slug)?.line }),
      )
      .sort(newestFirst);
    const { posts, media } = await withPictures(
      withTranslations(withPastDates(await applyEntryHooks(placed, context), context), context),
      context,
    );
    const lists = makeLists(posts, context);
    for (const list of lists)
      for (const url of pageUrls(list))
        claims.claim(url, { file: config.source.file, name: `the list "${list.title}"` });
    const aliases = aliasRedirects(posts, claims, problems);
    const feeds = planFeeds(posts, lists, config);
    const { redirects, feedCopies } = configuredRedirects({ posts, lists, feeds }, claims, context);
    return {
      config,
      posts,
      withheld,
      sideNoteWarnings: sideNotes,
      redirects: [...aliases, ...redirects],
      feedCopies,
      media,
      lists: new Map(lists.map((list) => [list.url, list])),
      urls: [...lists.flatMap(pageUrls), ...posts.map(({ url }) => url)],
      feeds,
      sourceUrls: new Map(
        config.markdown.source ? posts.map((post) => [post.url, sourceUrlOf(post, claims)]) : [],
      ),
      publicFiles: await task.get(PUBLIC_FILES),
      lastChange: config.feeds ? lastChangeOf(posts, context) : '',
    };
  },
});
