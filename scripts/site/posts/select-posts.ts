import { posix } from 'node:path';
import { joinUrl, NOT_FOUND_URL } from '../../../src/model/url.js';
import type { Collection } from '../../config/collections.js';
import { instantOf } from '../../front-matter/dates.js';
import type { Fields } from '../../front-matter/fields.js';
import { createBasicMeta, findSourceLocale } from '../../markdown/basic-meta.js';
import { error, type Problem, problemsOrRethrow, warning } from '../../problems/problem.js';
import { belongsTo } from '../../sources/belongs-to.js';
import type { Source } from '../../sources/source.js';
import { SHOWS_DRAFTS, SHOWS_FUTURE } from '../../sources/unpublished.js';
import type { SiteContext } from '../context.js';
import { checkEventEnd } from './event.js';
import { checkRequiredKeys } from './required-keys.js';
import { holdsBackOthers } from './holds-back.js';
import { PostDates } from './post-dates.js';
import { resolvePostUrl } from './post-url.js';
import { heldBackWarning } from './side-notes.js';
import type { Post, SummarizedFile, Update, WithheldReason } from './post.js';

const NO_TRANSLATIONS: Post['translations'] = new Map();

export interface Selection {
  posts: Post[];
  /** The files that are kept out of the site, each with the reason. */
  withheld: Map<string, WithheldReason>;
}

/** Which kinds of unpublished posts are included all the same. */
interface IncludeOptions {
  drafts: boolean;
  future: boolean;
}

const DATE_IN_UPDATE_NAME = /#.*?(\d{4}-\d\d-\d\d)/;

function protectionWarning(file: string, { key, line }: NonNullable<Fields['protectedBy']>): Problem {
  return warning(
    { file, line },
    `"${key}" marks this post as not for everyone. A static site can't protect it, so it is left out.`,
    `Add "draft: true" to keep it so, or remove "${key}" to publish it.`,
  );
}

function withUpdate(post: Post, update: Update, timeZone: string): Post {
  const toInstant = (date: string | undefined): number =>
    date ? instantOf(date, timeZone) : Number.MAX_SAFE_INTEGER;
  const updates = [...post.updates, update].sort((a, b) => toInstant(a.date) - toInstant(b.date));
  const lastModified = post.meta.lastModified ?? post.meta.date;
  const isLater = update.date && (!lastModified || toInstant(update.date) > toInstant(lastModified));
  return { ...post, updates, meta: isLater ? { ...post.meta, lastModified: update.date } : post.meta };
}

/** Files are decided from the lowest rank up, so that each comes after any file that it depends on. */
function dependencyRank({ source, hasFrontMatter }: SummarizedFile): number {
  if (source.updateOf) return Number.MAX_SAFE_INTEGER;
  return hasFrontMatter ? 0 : source.slug.split('/').length;
}

/** A file that is to become a post, with all that has been decided about it. */
interface AcceptedFile {
  source: Source;
  fields: Fields;
  text: NonNullable<SummarizedFile['text']>;
  collection: Collection;
  date: string | undefined;
  unpublished: Post['unpublished'];
}

class PostSelector {
  /** The key is the post's file. */
  private readonly posts = new Map<string, Post>();
  private readonly withheld = new Map<string, WithheldReason>();
  /** The withheld files that also hold back whatever belongs to them. */
  private readonly withheldOwners: Source[] = [];
  private readonly dates: PostDates;

  constructor(
    private readonly context: SiteContext,
    private readonly include: IncludeOptions,
  ) {
    this.dates = new PostDates(context);
  }

  select(files: SummarizedFile[]): Selection {
    for (const summary of files.toSorted((a, b) => dependencyRank(a) - dependencyRank(b))) {
      const { source, fields } = summary;
      try {
        if (fields) this.addOrWithhold(summary, fields);
      } catch (cause) {
        this.context.problems.push(...problemsOrRethrow(cause));
      }
      if (this.withheld.has(source.file) && holdsBackOthers(fields)) this.withheldOwners.push(source);
    }
    return { posts: [...this.posts.values()], withheld: this.withheld };
  }

  private addOrWithhold({ source, text, hasFrontMatter }: SummarizedFile, fields: Fields): void {
    const { config, problems } = this.context;
    const { file } = source;
    const collection = config.collections.find(({ name }) => name === source.collection);
    const updatedPost = source.updateOf === undefined ? undefined : this.posts.get(source.updateOf);
    if (fields.protectedBy) problems.push(protectionWarning(file, fields.protectedBy));

    const hasExpired = this.dates.hasExpired(fields, file, fields.draft ? [] : problems);
    if (hasExpired && !this.include.drafts) this.withheld.set(file, 'expired');
    if (fields.draft && !this.include.drafts) this.withheld.set(file, 'draft');
    if (source.updateOf && !updatedPost) this.withheld.set(file, 'draft');
    if (this.withheld.has(file) || !collection) return;
    if (!hasFrontMatter && this.withholdWithOwner(source)) return;

    const { date, isFuture } = this.resolveSchedule(file, fields, collection, updatedPost !== undefined);
    if (isFuture && !this.include.future) this.withheld.set(file, 'future');
    if (this.withheld.has(file) || !text) return;

    if (updatedPost) {
      this.posts.set(updatedPost.file, withUpdate(updatedPost, { file, date }, config.site.timeZone));
      return;
    }
    let unpublished: Post['unpublished'];
    if (fields.draft || hasExpired) unpublished = 'draft';
    else if (isFuture) unpublished = 'future';
    const post = this.createPost({ source, fields, text, collection, date, unpublished });
    checkRequiredKeys(post, text.title, problems);
    checkEventEnd(post, config.site.timeZone, problems);
    this.posts.set(file, post);
  }

  /**
   * A file without front matter can't say that it is a draft, so it follows the post that it belongs to.
   * @returns true if that post is withheld, and the file with it.
   */
  private withholdWithOwner(source: Source): boolean {
    const owner = this.withheldOwners.find((candidate) => belongsTo(source, candidate));
    if (!owner) return false;
    this.context.problems.push(heldBackWarning(source, owner.file));
    this.withheld.set(source.file, this.withheld.get(owner.file) ?? 'draft');
    return true;
  }

  /** Finds the file's date, and whether the time to publish it is still to come. */
  private resolveSchedule(
    file: string,
    fields: Fields,
    collection: Collection,
    isUpdate: boolean,
  ): { date: string | undefined; isFuture: boolean } {
    const { dates } = this;
    const { problems } = this.context;
    // An update's name starts with the name of its post, so only a date after the "#" is the update's own.
    const dateInName =
      isUpdate && !fields.date ? DATE_IN_UPDATE_NAME.exec(posix.basename(file))?.[1] : undefined;
    const date = dateInName ?? dates.resolveDate(fields, file, collection, problems);
    const hasSeparatePublishDate = fields.publishDate?.key !== fields.date?.key;
    const publishDate = hasSeparatePublishDate
      ? dates.readOptionalDate(fields.publishDate, file, problems, error)
      : undefined;
    // An event's date is when it takes place, not when it is published.
    const isEventDate =
      collection.events && (isUpdate ? !dateInName && !fields.date : hasSeparatePublishDate);
    const isFuture =
      dates.isInFuture(publishDate) ||
      dates.isHeldByOtherDate(fields) ||
      (!isEventDate && dates.isInFuture(date));
    return { date, isFuture };
  }

  private createPost({ source, fields, text, collection, date, unpublished }: AcceptedFile): Post {
    const { config, problems } = this.context;
    const locale = findSourceLocale(source, fields, config);
    const meta = createBasicMeta(fields, source, locale);
    const { slug, url } = resolvePostUrl({ source, fields, collection, locale }, date);
    meta.title = text.title ?? meta.title;
    meta.date = date;
    meta.lastModified = this.dates.readOptionalDate(fields.lastModified, source.file, problems);
    // The "not found" page is hidden, because no menu, search or sitemap should lead to it.
    const isNotFoundPage = !collection.listed && url === joinUrl(locale.home, NOT_FOUND_URL);
    return {
      slug,
      url,
      file: source.file,
      source,
      collection,
      locale,
      fields: isNotFoundPage ? { ...fields, hidden: true } : fields,
      titlePieces: text.titlePieces,
      excerpt: text.excerpt,
      meta,
      instant: date ? instantOf(date, config.site.timeZone) : undefined,
      unpublished,
      updates: [],
      translations: NO_TRANSLATIONS,
      pictures: {},
    };
  }
}

/**
 * Decides which files are published, and gives each its date and URL.
 * @param include overrides the build's own options for drafts and future posts.
 */
export function selectPosts(
  files: SummarizedFile[],
  context: SiteContext,
  include?: IncludeOptions,
): Selection {
  const drafts = include?.drafts ?? context.task.read(SHOWS_DRAFTS);
  const future = include?.future ?? context.task.read(SHOWS_FUTURE);
  return new PostSelector(context, { drafts, future }).select(files);
}
