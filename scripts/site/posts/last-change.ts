import { instantOf } from '../../front-matter/dates.js';
import { isInFuture } from '../../sources/clock.js';
import { LAST_CHANGE, LAST_COMMITS } from '../../sources/git-dates.js';
import type { SiteContext } from '../context.js';
import { PostDates } from './post-dates.js';
import type { Post } from './post.js';

const DAY_MILLISECONDS = 86_400_000;

function unlessAhead(date: string | undefined, { task, config }: SiteContext): string | undefined {
  if (date === undefined) return undefined;
  // A date that is over a day old is past in every time zone, which is slow to look up.
  const isOld = !isInFuture(task, Date.parse(date) + DAY_MILLISECONDS);
  return isOld || !isInFuture(task, instantOf(date, config.site.timeZone)) ? date : undefined;
}

/** The latest change that has come, of those that the post's own files tell of. */
function statedChange({ meta, updates }: Post, site: SiteContext): string | undefined {
  const { timeZone } = site.config.site;
  // An update without a date of its own has the one in its post's name.
  const updateDates = updates.map(({ date }) => date).filter((date) => date !== meta.date);
  return [meta.lastModified, ...updateDates]
    .flatMap((date) => unlessAhead(date, site) ?? [])
    .sort((a, b) => instantOf(a, timeZone) - instantOf(b, timeZone))
    .at(-1);
}

/** An event's own date is when it takes place, which says nothing of when it was written. */
function unstatedChangeOfEvent({ file, collection, fields }: Post, site: SiteContext): string | undefined {
  const committed = site.task.read(LAST_COMMITS, collection.dir).get(file.normalize('NFC'));
  const published = fields.publishDate?.key === fields.date?.key ? undefined : fields.publishDate;
  return (
    unlessAhead(committed, site) ??
    unlessAhead(new PostDates(site).readOptionalDate(published, file, []), site)
  );
}

/** Gives each post the dates that feeds, calendars and the sitemap may use. None is the time of the build. */
export function withPastDates(posts: Post[], site: SiteContext): Post[] {
  return posts.map((post) => {
    const pastDate = unlessAhead(post.meta.date, site);
    const lastChange =
      statedChange(post, site) ?? (post.collection.events ? unstatedChangeOfEvent(post, site) : pastDate);
    return { ...post, pastDate, lastChange };
  });
}

/**
 * When the site last changed, as near as can be told, and never the time of the build.
 * @param posts newest first.
 */
export function lastChangeOf(posts: readonly Post[], { task, config }: SiteContext): string {
  const dated = posts.find(({ collection, pastDate }) => !collection.events && pastDate)?.pastDate;
  const paths = (): string[] =>
    posts.length > 0 ? posts.map(({ file }) => file) : config.collections.map(({ dir }) => dir);
  return dated ?? task.read(LAST_CHANGE, JSON.stringify(paths()));
}
