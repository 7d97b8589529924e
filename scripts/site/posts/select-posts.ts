import { posix } from 'node:path';
import { valueAt } from '../../../src/model/query.js';
import { joinUrl, NOT_FOUND_URL } from '../../../src/model/url.js';
import { instantOf } from '../../front-matter/dates.js';
import type { Fields } from '../../front-matter/fields.js';
import { keyGroup } from '../../front-matter/key-names.js';
import { basicMeta, localeOf } from '../../markdown/basic-meta.js';
import { error, type Problem, unwrapProblems, warning } from '../../problems/problem.js';
import { belongsTo } from '../../sources/belongs-to.js';
import type { Source } from '../../sources/source.js';
import { SHOWS_DRAFTS, SHOWS_FUTURE } from '../../sources/unpublished.js';
import type { SiteContext } from '../context.js';
import { checkEventEnd } from './event.js';
import { holdsBackOthers } from './holds-back.js';
import { PostDates } from './post-dates.js';
import { resolvePostUrl } from './post-url.js';
import { heldBackWarning } from './side-notes.js';
import type { Post, SummarizedFile, Update, WithheldReason } from './post.js';

export { belongsTo };

const NO_TRANSLATIONS: Post['translations'] = new Map();

export interface Selection {
  posts: Post[];
  /** Files that are kept out of the site, with the reason. */
  withheld: Map<string, WithheldReason>;
}

function checkRequired(post: Post, title: string | undefined, problems: Problem[]): void {
  const { fields, meta, collection } = post;
  const given: Record<string, unknown> = {
    ...meta,
    title,
    image: fields.image,
    slug: fields.slug,
  };
  for (const key of collection.required) {
    const value = given[keyGroup(key)] ?? (key === 'title' ? undefined : valueAt(meta, key));
    if (
      value !== undefined &&
      value !== null &&
      value !== '' &&
      !(Array.isArray(value) && value.length === 0)
    )
      continue;
    problems.push(
      error(
        post.source,
        `The collection "${collection.name}" requires "${key}", which this post lacks.`,
        'Add it to the front matter.',
      ),
    );
  }
}

function protectionWarning(file: string, { key, line }: NonNullable<Fields['protectedBy']>): Problem {
  return warning(
    { file, line },
    `"${key}" marks this post as not for everyone. A static site can't protect it, so it is left out.`,
    `Add "draft: true" to keep it so, or remove "${key}" to publish it.`,
  );
}

function withUpdate(post: Post, update: Update, timeZone: string): Post {
  const moment = (date: string | undefined): number =>
    date ? instantOf(date, timeZone) : Number.MAX_SAFE_INTEGER;
  const updates = [...post.updates, update].sort((a, b) => moment(a.date) - moment(b.date));
  const latest = post.meta.lastModified ?? post.meta.date;
  const isLater = update.date && (!latest || moment(update.date) > moment(latest));
  return { ...post, updates, meta: isLater ? { ...post.meta, lastModified: update.date } : post.meta };
}

/** Decides which files are published, and gives each its date and URL. */
export function selectPosts(
  files: SummarizedFile[],
  site: SiteContext,
  shows?: { drafts: boolean; future: boolean },
): Selection {
  const { config, task, problems } = site;
  const showsDrafts = shows?.drafts ?? task.read(SHOWS_DRAFTS);
  const showsFuture = shows?.future ?? task.read(SHOWS_FUTURE);
  const { timeZone } = config.site;
  const dates = new PostDates(site);
  const withheld: Selection['withheld'] = new Map();
  const heldBack: Source[] = [];
  const posts = new Map<string, Post>();

  const admit = (summary: SummarizedFile, fields: Fields): void => {
    const { source, text } = summary;
    const { file } = source;
    const collection = config.collections.find(({ name }) => name === source.collection);
    const updated = source.updateOf === undefined ? undefined : posts.get(source.updateOf);
    if (fields.protectedBy) problems.push(protectionWarning(file, fields.protectedBy));
    const hasExpired = dates.hasExpired(fields, file, fields.draft ? [] : problems);
    if (hasExpired && !showsDrafts) withheld.set(file, 'expired');
    if ((fields.draft && !showsDrafts) || (source.updateOf && !updated)) withheld.set(file, 'draft');
    if (withheld.has(file) || !collection) return;
    // Without front matter it can't say that it is a draft, so it follows the post that it belongs to.
    const owner = summary.hasFrontMatter ? undefined : heldBack.find((other) => belongsTo(source, other));
    if (owner) {
      problems.push(heldBackWarning(source, owner.file));
      withheld.set(file, withheld.get(owner.file) ?? 'draft');
      return;
    }
    // An update's name starts with its post's, whose date is not its own.
    const ownDate =
      updated && !fields.date ? /#.*?(\d{4}-\d\d-\d\d)/.exec(posix.basename(file))?.[1] : undefined;
    const date = ownDate ?? dates.resolveDate(fields, file, collection, problems);
    const from =
      fields.publishDate?.key === fields.date?.key
        ? undefined
        : dates.readOptionalDate(fields.publishDate, file, problems, error);
    // An event's date is when it takes place, not when it is published.
    const isDateOfEvent = updated ? !ownDate && !fields.date : fields.publishDate?.key !== fields.date?.key;
    const isFuture =
      dates.isInFuture(from) ||
      dates.isHeldByOtherDate(fields) ||
      (!(collection.events && isDateOfEvent) && dates.isInFuture(date));
    if (isFuture && !showsFuture) withheld.set(file, 'future');
    if (withheld.has(file) || !text) return;
    if (updated) {
      posts.set(updated.file, withUpdate(updated, { file, date }, timeZone));
      return;
    }
    const locale = localeOf(source, fields, config);
    const meta = basicMeta(fields, source, locale);
    const { slug, url } = resolvePostUrl({ source, fields, collection, locale }, date);
    // No menu, search or sitemap should lead to it.
    const isNotFound = !collection.listed && url === joinUrl(locale.home, NOT_FOUND_URL);
    const post: Post = {
      slug,
      url,
      file,
      source,
      collection,
      locale,
      fields: isNotFound ? { ...fields, hidden: true } : fields,
      titlePieces: text.titlePieces,
      excerpt: text.excerpt,
      meta: Object.assign(meta, {
        title: text.title ?? meta.title,
        date,
        lastModified: dates.readOptionalDate(fields.lastModified, file, problems),
      }),
      instant: date ? instantOf(date, timeZone) : undefined,
      unpublished: fields.draft || hasExpired ? 'draft' : isFuture ? 'future' : undefined,
      updates: [],
      translations: NO_TRANSLATIONS,
      pictures: {},
    };
    checkRequired(post, text.title, problems);
    checkEventEnd(post, timeZone, problems);
    posts.set(file, post);
  };

  // A file that depends on another comes after it.
  const rank = ({ source, hasFrontMatter }: SummarizedFile): number => {
    if (source.updateOf) return Number.MAX_SAFE_INTEGER;
    return hasFrontMatter ? 0 : source.slug.split('/').length;
  };
  for (const summary of files.toSorted((a, b) => rank(a) - rank(b))) {
    try {
      if (summary.fields) admit(summary, summary.fields);
    } catch (cause) {
      problems.push(...unwrapProblems(cause));
    }
    if (withheld.has(summary.source.file) && holdsBackOthers(summary.fields)) heldBack.push(summary.source);
  }
  return { posts: [...posts.values()], withheld };
}
