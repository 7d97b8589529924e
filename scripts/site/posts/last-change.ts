import { instantOf } from '../../front-matter/dates.js';
import { isInFuture } from '../../sources/clock.js';
import { LAST_CHANGE, LAST_COMMITS } from '../../sources/git-dates.js';
import type { SiteContext } from '../context.js';
import { PostDates } from './post-dates.js';
import type { Post } from './post.js';

const DAY_MS = 86_400_000;

function dropIfFuture(date: string | undefined, { task, config }: SiteContext): string | undefined {
  if (date === undefined) return undefined;
  // Looking up a time zone is slow, and a date that is over a day old is past in every zone.
  const isOverADayOld = !isInFuture(task, Date.parse(date) + DAY_MS);
  if (isOverADayOld) return date;
  return isInFuture(task, instantOf(date, config.site.timeZone)) ? undefined : date;
}

/** The latest past date among the post's `lastModified` and the dates of its updates. */
function findStatedChange({ meta, updates }: Post, context: SiteContext): string | undefined {
  const { timeZone } = context.config.site;
  // An update without a date of its own has the date in its post's name, which is no date of change.
  const updateDates = updates.map(({ date }) => date).filter((date) => date !== meta.date);
  return [meta.lastModified, ...updateDates]
    .flatMap((date) => dropIfFuture(date, context) ?? [])
    .sort((a, b) => instantOf(a, timeZone) - instantOf(b, timeZone))
    .at(-1);
}

/** An event's own date is when it takes place, so its last commit or its `publishDate` tells when it was written. */
function inferEventChange({ file, collection, fields }: Post, context: SiteContext): string | undefined {
  const lastCommit = context.task.read(LAST_COMMITS, collection.dir).get(file.normalize('NFC'));
  const publishDate = fields.publishDate?.key === fields.date?.key ? undefined : fields.publishDate;
  return (
    dropIfFuture(lastCommit, context) ??
    dropIfFuture(new PostDates(context).readOptionalDate(publishDate, file, []), context)
  );
}

/** Gives each post the dates that feeds, calendars and the sitemap may use. The time of the build is never used. */
export function withPastDates(posts: Post[], context: SiteContext): Post[] {
  return posts.map((post) => {
    const pastDate = dropIfFuture(post.meta.date, context);
    const lastChange =
      findStatedChange(post, context) ??
      (post.collection.events ? inferEventChange(post, context) : pastDate);
    return { ...post, pastDate, lastChange };
  });
}

/**
 * Estimates when the site last changed. The time of the build is never used.
 * @param posts must be sorted newest first.
 */
export function findLastSiteChange(posts: readonly Post[], { task, config }: SiteContext): string {
  const newestDate = posts.find(({ collection, pastDate }) => !collection.events && pastDate)?.pastDate;
  if (newestDate !== undefined) return newestDate;
  const paths = posts.length > 0 ? posts.map(({ file }) => file) : config.collections.map(({ dir }) => dir);
  return task.read(LAST_CHANGE, JSON.stringify(paths));
}
